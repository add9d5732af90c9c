# Writes at the first tombstone, without looking beyond it.
# fails: duplicate
from itertools import accumulate, count
from math import gcd


def probes(scheme, m, key):
    step = next(s for s in count(1 + key // m % m) if gcd(s, m) == 1)
    gaps = {"linear": [1] * (m - 1), "quadratic": range(1, m), "double": [step] * (m - 1)}[scheme]
    return [slot % m for slot in accumulate(gaps, initial=key)]


def path(slots, scheme, key):
    contents = {}
    for slot in probes(scheme, slots.size, key):
        contents[slot] = slots.get(slot)
        if contents[slot] is None:
            break
    return contents


def contains(slots, scheme, key):
    return key in path(slots, scheme, key).values()


def insert(slots, scheme, key):
    for slot, content in path(slots, scheme, key).items():
        if content in (None, -1, key):
            slots.set(slot, key)
            return True
    return False


def remove(slots, scheme, key):
    for slot, content in path(slots, scheme, key).items():
        if content == key:
            slots.set(slot, -1)
