"""
What the host calls. A submission can spoil any of it, but the host trusts none of its answers, so that only hurts
the submission.
"""

import ast
import builtins
import dataclasses
import itertools
import reprlib
import sys
import types
from array import array
from collections import deque
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction

import _pigeonhole_descriptors as descriptors
import _pigeonhole_errors as errors
import _pigeonhole_streams as streams
from _pigeonhole_library import preload
from _pigeonhole_wide import wide_len

module = None
code = None


def compile_source(source, has_unknown_imports):
    if has_unknown_imports:
        from _pigeonhole_unused import drop_unused_imports

        source = drop_unused_imports(ast.parse(source, errors.FILE_NAME))
    return compile(source, errors.FILE_NAME, "exec", dont_inherit=True)


def load(source, is_main, has_unknown_imports):
    global module, code
    errors.source_lines[errors.FILE_NAME] = source.split("\n")
    try:
        code = compile_source(source, has_unknown_imports)
    except (MemoryError, RecursionError, ValueError) as error:
        raise SyntaxError(str(error)) from None
    module = types.ModuleType("__main__" if is_main else "submission")
    module.__file__ = errors.FILE_NAME
    sys.modules[module.__name__] = module
    # The built-in is several times cheaper, so it stays unless the code plainly measures a range.
    if "len(range(" in source:
        builtins.len = wide_len


def connect_program():
    streams.connect_output()
    descriptors.connect()


def provide(file_name, source):
    import _pigeonhole_provided

    _pigeonhole_provided.provide(file_name, source)


def prepare_driver(file_name, source):
    import _pigeonhole_driver

    return sys.modules.pop(_pigeonhole_driver.__name__).prepare(source)


def run_top_level():
    exec(code, vars(module))
    return module


def begin_driven_program():
    streams.connect_input()
    return run_top_level()


finish_program = streams.finish_program


def run_program():
    streams.connect_input()
    try:
        exec(code, vars(module))
    except SystemExit as leaving:
        if leaving.code not in (None, 0):
            streams.report_status(leaving.code)
            raise
    streams.finish_program()


def find_function(name):
    found = module.__dict__.get(name)
    return found if callable(found) else None


def find_class(name):
    found = module.__dict__.get(name)
    return found if isinstance(found, type) else None


def defined_names():
    return [name for name in vars(module) if not name.startswith("__")]


ambient_classes = {}


def ambient_class(name):
    if name not in ambient_classes:
        ambient_classes[name] = type(name, (), {"__module__": "builtins", "__repr__": lambda self: f"<{name}>"})
        vars(builtins).setdefault(name, ambient_classes[name])
    return ambient_classes[name]


def as_number(value, inexact):
    """An int or a float for the other kinds of number, or None."""
    if isinstance(value, Fraction):
        if value.denominator == 1:
            return int(value.numerator)
        return float(value) if inexact else None
    if isinstance(value, Decimal):
        if value.is_finite() and value == value.to_integral_value():
            return int(value)
        return float(value) if inexact else None
    return int(value.__index__()) if hasattr(type(value), "__index__") else None


def as_ratio(value):
    return (int(value.numerator), int(value.denominator)) if isinstance(value, Fraction) else None


def as_tuple(value, limit):
    if isinstance(value, (array, bytearray, bytes, deque, range)):
        return tuple(itertools.islice(value, limit))
    return None


make_set = set
make_map = dict


def items_of_set(value):
    return list(value) if isinstance(value, Set) else None


def pairs_of_map(value):
    return list(value.items()) if isinstance(value, Mapping) else None


def has_fields(value):
    is_named_tuple = isinstance(value, tuple) and hasattr(value, "_fields")
    return is_named_tuple or isinstance(value, types.SimpleNamespace) or dataclasses.is_dataclass(type(value))


def is_deferred(value):
    return isinstance(value, (types.CoroutineType, types.GeneratorType, types.AsyncGeneratorType))


class Brief(reprlib.Repr):
    def repr_generator(self, value, level):
        return f"<{type(value).__name__}>"

    repr_coroutine = repr_async_generator = repr_function = repr_generator


describe = Brief(maxlevel=3, maxlist=10, maxtuple=10, maxdict=8, maxstring=80, maxlong=80, maxother=80).repr
explain = errors.explain


def where_stopped():
    return errors.locate_stack(sys._getframe())
