"""
This CPython is 32-bit, so its sizes and indexes end at 2^31 - 1. Code from a desktop expects 2^63 - 1, and gets it
wherever that costs other code next to nothing.
"""

import array
import bisect
import functools
import itertools
import random
import sys

NATIVE_MAX = sys.maxsize
sys.maxsize = 2**63 - 1
native_len = len


def narrow(size):
    return NATIVE_MAX if isinstance(size, int) and size > NATIVE_MAX else size


def wide_len(sized, /):
    try:
        return native_len(sized)
    except OverflowError:
        if isinstance(sized, range):
            return sized.index(sized[-1]) + 1
        return sized.__len__()


def widen_search(search, goes_left):
    @functools.wraps(search)
    def wide_search(a, x, lo=0, hi=None, *, key=None):
        try:
            return search(a, x, lo, hi, key=key)
        except OverflowError:
            hi = wide_len(a) if hi is None else hi
            if max(lo, hi) <= NATIVE_MAX:
                raise
        while lo < hi:
            middle = (lo + hi) // 2
            if goes_left(x, a[middle] if key is None else key(a[middle])):
                hi = middle
            else:
                lo = middle + 1
        return lo

    return wide_search


NativeArray = array.array
NativeSlice = itertools.islice


class AnyArray(type):
    """A slice or a copy is of the native class."""

    def __instancecheck__(cls, value):
        return isinstance(value, NativeArray) if cls is array.array else super().__instancecheck__(value)


def new_array(cls, typecode, /, *items):
    return NativeArray.__new__(cls, {"l": "q", "L": "Q"}.get(typecode, typecode), *items)


def new_slice(cls, iterable, /, *bounds):
    try:
        return NativeSlice(iterable, *bounds)
    except ValueError:
        return NativeSlice(iterable, *map(narrow, bounds))


array.array = AnyArray("array", (NativeArray,), {"__new__": new_array, "__module__": "array", "__slots__": ()})
itertools.islice = type("islice", (), {"__new__": new_slice, "__module__": "itertools"})
bisect.bisect_left = widen_search(bisect.bisect_left, lambda x, item: not item < x)
bisect.bisect = bisect.bisect_right = widen_search(bisect.bisect_right, lambda x, item: x < item)
random.len = wide_len
