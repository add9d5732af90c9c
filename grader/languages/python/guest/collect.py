"""Runs after the image is taken: imports all that the library offers, and keeps the code of whatever that loads."""

import json
import marshal
import sys
import zipimport

import _pigeonhole_library as library
from _pigeonhole_plan import AMENDMENTS, ARCHIVE, REPLACEMENTS, WANTED

archive = zipimport.zipimporter(ARCHIVE)
files = archive._get_files()
entries = {}


def find_source(name):
    if name in REPLACEMENTS:
        return False, REPLACEMENTS[name]
    for is_package, ending in ((False, ".py"), (True, "/__init__.py")):
        path = name.replace(".", "/") + ending
        if path in files:
            return is_package, archive.get_data(path).decode() + "\n" + AMENDMENTS.get(name, "")
    return False, None


def compile_entry(name):
    is_package, source = find_source(name)
    if source is None and name not in sys.builtin_module_names:
        return None
    code = None if source is None else compile(source, f"<{name}>", "exec", dont_inherit=True, optimize=2)
    entries[name] = marshal.dumps((is_package, code))
    return entries[name]


library.read_library = compile_entry
library.preload(" ".join(WANTED))
for path in files:
    if path.startswith("encodings/") and path.endswith(".py"):
        compile_entry(path.removesuffix(".py").replace("/", "."))
for name in sys.builtin_module_names:
    if name.startswith("_codecs_") or name == "_multibytecodec":
        compile_entry(name)

binascii = sys.modules["binascii"]
result = json.dumps({name: binascii.b2a_base64(entry, newline=False).decode() for name, entry in entries.items()})
