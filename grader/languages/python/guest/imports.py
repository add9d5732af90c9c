"""
Limits a submission to the offered modules. This is for a clear message, not for safety: whatever else it digs up
finds no system to talk to.
"""

import builtins
import sys

from _pigeonhole_host import OFFERED

# The provided files join these.
ALLOWED = {*OFFERED, "__future__", "builtins", "__main__", "concurrent"}
SUBMISSION_NAMES = (None, "submission", "__main__")

real_import = builtins.__import__


class NotOffered(ModuleNotFoundError):
    pass


def offered_import(name, globals=None, locals=None, fromlist=(), level=0):
    # C code imports on behalf of whichever frame is running, and is the only caller that passes a list.
    importer = globals or sys._getframe(1).f_globals
    by_submission = importer.get("__name__") in SUBMISSION_NAMES and not (fromlist == [] and level == 0)
    if by_submission and (level or name not in ALLOWED):
        full_name = "." * level + name
        raise NotOffered(f"No module named {full_name!r}", name=full_name)
    return real_import(name, globals, locals, fromlist, level)
