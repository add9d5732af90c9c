"""
`functools.cache` and `lru_cache` in Python. The built-in ones re-enter the interpreter at each level of a recursion and
so use up the native stack; calls from Python to Python use none of it.
"""

import functools
from collections import OrderedDict

from _pigeonhole_wide import narrow

built_in_wrapper = functools._lru_cache_wrapper
MISSING = object()
KEYWORDS = object()


def make_wrapper(function, maxsize, typed, CacheInfo):
    if maxsize == 0 or typed:
        return built_in_wrapper(function, narrow(maxsize), typed, CacheInfo)
    is_bounded = maxsize is not None
    cache = OrderedDict() if is_bounded else {}
    hits = misses = 0

    def wrapper(*args, **kwargs):
        nonlocal hits, misses
        key = (*args, KEYWORDS, *kwargs.items()) if kwargs else args
        result = cache.get(key, MISSING)
        if result is MISSING:
            misses += 1
            result = cache[key] = function(*args, **kwargs)
            if is_bounded and len(cache) > maxsize:
                cache.popitem(last=False)
        else:
            hits += 1
            if is_bounded:
                cache.move_to_end(key)
        return result

    def cache_clear():
        nonlocal hits, misses
        cache.clear()
        hits = misses = 0

    wrapper.cache_info = lambda: CacheInfo(hits, misses, maxsize, len(cache))
    wrapper.cache_clear = cache_clear
    return wrapper


functools._lru_cache_wrapper = make_wrapper
