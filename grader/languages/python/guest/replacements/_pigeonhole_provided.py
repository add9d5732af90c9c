"""The files that an exercise provides, as modules that run when they are first imported."""

import sys
from importlib.machinery import ModuleSpec

import _pigeonhole_errors as errors
from _pigeonhole_imports import ALLOWED
from _pigeonhole_library import Library

codes = {}


class Provided(Library):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        return ModuleSpec(name, cls, loader_state=codes[name]) if name in codes else None


def provide(file_name, source):
    name = file_name.removesuffix(".py")
    if not name.isidentifier():
        raise ValueError("a module's name has only letters, digits and underscores")
    if name in ALLOWED or name in sys.modules or name in ("submission", "solution", "driver"):
        raise ValueError(f"there is a module {name} already, so the file needs another name")
    if not codes:
        sys.meta_path.insert(0, Provided)
    codes[name] = compile(source, file_name, "exec", dont_inherit=True)
    errors.source_lines[file_name] = source.split("\n")
    ALLOWED.add(name)
