"""
`functools.cache` in Python. The built-in one re-enters the interpreter at each level of a recursion and so uses up
the native stack; calls from Python to Python use none of it.
"""

import functools

built_in_wrapper = functools._lru_cache_wrapper
MISSING = object()
KEYWORDS = object()


def make_wrapper(function, maxsize, typed, CacheInfo):
    if maxsize is not None or typed:
        return built_in_wrapper(function, maxsize, typed, CacheInfo)
    cache = {}
    hits = misses = 0

    def wrapper(*args, **kwargs):
        nonlocal hits, misses
        key = (*args, KEYWORDS, *kwargs.items()) if kwargs else args
        result = cache.get(key, MISSING)
        if result is MISSING:
            misses += 1
            result = cache[key] = function(*args, **kwargs)
        else:
            hits += 1
        return result

    def cache_clear():
        nonlocal hits, misses
        cache.clear()
        hits = misses = 0

    wrapper.cache_info = lambda: CacheInfo(hits, misses, None, len(cache))
    wrapper.cache_clear = cache_clear
    return wrapper


functools._lru_cache_wrapper = make_wrapper
