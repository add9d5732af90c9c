"""Imports the modules that stay outside the image, from compiled code that the host keeps."""

import marshal
from importlib.machinery import BuiltinImporter, ModuleSpec

from _pigeonhole_host import read_library
from _pigeonhole_imports import real_import


class Library:
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        entry = read_library(name)
        if entry is None:
            return None
        is_package, code = marshal.loads(entry)
        if code is None:
            return BuiltinImporter.find_spec(name)
        return ModuleSpec(name, cls, loader_state=code, is_package=is_package)

    @staticmethod
    def create_module(spec):
        return None

    @staticmethod
    def exec_module(module):
        code, module.__spec__.loader_state = module.__spec__.loader_state, None
        exec(code, vars(module))


def preload(names):
    for name in names.split():
        real_import(name)
