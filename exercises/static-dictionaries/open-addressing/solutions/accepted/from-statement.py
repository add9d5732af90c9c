from itertools import accumulate, count
from math import gcd


def probes(scheme, m, key):
    step = next(s for s in count(1 + key // m % m) if gcd(s, m) == 1)
    steps = {"linear": [1] * (m - 1), "quadratic": range(1, m), "double": [step] * (m - 1)}[scheme]
    return [at % m for at in accumulate(steps, initial=key)]


# What stands on the key's path, and the last place where it does.
def survey(slots, scheme, key):
    seen = {}
    for at in probes(scheme, slots.size, key):
        seen[slots.get(at)] = at
        if None in seen:
            break
    return seen


def contains(slots, scheme, key):
    return key in survey(slots, scheme, key)


def insert(slots, scheme, key):
    seen = survey(slots, scheme, key)
    for content in (key, -1, None):
        if content in seen:
            slots.set(seen[content], key)
            return True
    return False


def remove(slots, scheme, key):
    seen = survey(slots, scheme, key)
    if key in seen:
        slots.set(seen[key], -1)
