"""
Runs the author's driver, and hides it from the submission.

The driver's text is never kept, and its globals are in no module. What is left to close is introspection. Frames,
functions and generators show their code and variables through attributes of their types, so those attributes are
replaced by guards that show blanks for the driver's. The guards hide themselves in the same way, and they look up no
built-in, which a submission could replace. The ways round attributes, such as `gc`, are refused by an audit hook.
"""

import builtins
import gc
import sys
import types
from opcode import opmap

FILE_NAME = "<driver>"
SUBMISSION_NAMES = ("submission", "solution")
REFUSED_EVENTS = frozenset(
    [
        "gc.get_objects",
        "gc.get_referents",
        "gc.get_referrers",
        "sys.addaudithook",
        "sys.monitoring.register_callback",
        "sys.setprofile",
        "sys.settrace",
    ]
)
RAISE_AT_ONCE = bytes([opmap["RESUME"], 0, opmap["RAISE_VARARGS"], 0])
NO_OPERATION = bytes([opmap["NOP"], 0])

Cell = types.CellType
Module = types.ModuleType
Refusal = RuntimeError
Leaving = SystemExit
execute = exec
real_import = builtins.__import__
own_globals = globals()


def blank_code(code):
    """It keeps its length and its table of lines, which `traceback` reads together."""
    length = code.co_code.__len__()
    instructions = (RAISE_AT_ONCE + NO_OPERATION * length)[:length]
    return code.replace(co_code=instructions, co_consts=(), co_names=(), co_exceptiontable=b"")


def blank_cells(cells):
    return cells and (*(Cell(None) for _ in cells),)


def blank_dict(_):
    return {}


def blank_defaults(_):
    return None


def guard_type(kind, code_name, globals_name, blanks, driver_globals):
    [attributes] = gc.get_referents(vars(kind))
    code_of = attributes[code_name].__get__
    globals_of = attributes[globals_name].__get__ if globals_name else lambda owner: None

    def is_hidden(owner):
        its_globals = globals_of(owner)
        return its_globals is driver_globals or its_globals is own_globals or code_of(owner).co_filename == FILE_NAME

    def guard(real, blank):
        def read(owner):
            value = real.__get__(owner)
            return blank(value) if is_hidden(owner) else value

        def write(owner, value):
            if is_hidden(owner):
                raise Refusal("this belongs to the exercise, and cannot be changed")
            real.__set__(owner, value)

        return property(read, write)

    for name, blank in {code_name: blank_code, **blanks}.items():
        attributes[name] = guard(attributes[name], blank)


def refuse_introspection(event, _):
    if event in REFUSED_EVENTS:
        raise Refusal(f"{event} is not available in this exercise")


def hide(driver_globals):
    of_frames = dict.fromkeys(["f_globals", "f_locals", "f_builtins"], blank_dict)
    of_functions = {
        "__globals__": blank_dict,
        "__builtins__": blank_dict,
        "__closure__": blank_cells,
        "__defaults__": blank_defaults,
        "__kwdefaults__": blank_defaults,
    }
    guard_type(types.FrameType, "f_code", "f_globals", of_frames, driver_globals)
    guard_type(types.FunctionType, "__code__", "__globals__", of_functions, driver_globals)
    guard_type(types.GeneratorType, "gi_code", None, {}, driver_globals)
    guard_type(types.CoroutineType, "cr_code", None, {}, driver_globals)
    guard_type(types.AsyncGeneratorType, "ag_code", None, {}, driver_globals)
    sys._clear_internal_caches()
    # `doctest` puts back the tracer that it found.
    sys.settrace = sys.setprofile = lambda function: None
    sys.addaudithook(refuse_introspection)


def names_bound_by(source):
    """What the driver's own top level defines."""
    import ast

    statements = ast.parse(source, FILE_NAME).body
    defined = {node.name for node in statements if isinstance(node, (ast.FunctionDef, ast.ClassDef))}
    assigned = (target for node in statements if isinstance(node, ast.Assign) for target in node.targets)
    return defined | {target.id for target in assigned if isinstance(target, ast.Name)}


def prepare(source):
    """Called before any code of the submission has run. Returns a function that runs the driver and gives its globals."""
    code = compile(source, FILE_NAME, "exec", dont_inherit=True)
    own_names = names_bound_by(source) if "import *" in source else set()
    driver_builtins = dict(vars(builtins))
    driver_globals = {"__builtins__": driver_builtins}
    # `dataclasses` expects the module of a class to be there.
    sys.modules["driver"] = Module("driver")
    modules = sys.modules

    def run(submission, name):
        def driver_import(wanted, importer=None, _=None, fromlist=(), level=0):
            if wanted not in SUBMISSION_NAMES:
                return real_import(wanted, {"__name__": "driver"}, None, fromlist, level)
            if "*" not in (fromlist or ()):
                return submission
            # A star must not bring in what would take the place of the driver's own.
            offered = Module(wanted)
            for key, value in submission.__dict__.items():
                if key not in own_names and not key.startswith("_"):
                    offered.__dict__[key] = value
            return offered

        modules["solution"] = submission
        driver_builtins["__import__"] = driver_import
        driver_globals["__name__"] = name
        try:
            execute(code, driver_globals)
        except Leaving as leaving:
            if name != "__main__" or leaving.code not in (None, 0):
                raise
        return driver_globals

    hide(driver_globals)
    return run
