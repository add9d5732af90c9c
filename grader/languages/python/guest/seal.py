"""The last step of the build: fixes what would vary, and cuts the interpreter off from the archive of its standard library."""

import builtins
import gc
import random
import sys
import time
import warnings
import zipimport

from _pigeonhole_imports import offered_import
from _pigeonhole_library import Library

RECURSION_LIMIT = 12_000
MAX_RECURSION_LIMIT = 200_000  # Much deeper, and an endless recursion would be reported as a memory hog.

real_set_recursion_limit = sys.setrecursionlimit


def set_recursion_limit(limit):
    real_set_recursion_limit(min(max(limit, RECURSION_LIMIT), MAX_RECURSION_LIMIT))


sys.setrecursionlimit = set_recursion_limit
sys.setrecursionlimit(RECURSION_LIMIT)
time.sleep = lambda seconds: None
time.process_time = time.thread_time = time.perf_counter
time.process_time_ns = time.thread_time_ns = time.perf_counter_ns
sys.platform = "linux"
sys.argv[:] = ["submission.py"]
builtins.exit = builtins.quit = sys.exit
warnings.simplefilter("ignore")
random.seed(0)

builtins.__import__ = offered_import
sys.meta_path[:] = [Library]
sys.path.clear()
sys.path_hooks.clear()
sys.path_importer_cache.clear()
zipimport._zip_directory_cache.clear()

# Collections then skip the library's objects, and are rare enough not to blur a call's fuel.
gc.collect()
gc.freeze()
gc.set_threshold(20_000)
