# Empties the slot when the next probe is empty, under quadratic probing too, where other paths cross it. fails: cutPath
from itertools import accumulate, count
from math import gcd

TOMB = -1

def probes(scheme, m, key):
    match scheme:
        case "linear":
            offsets = range(m)
        case "quadratic":
            offsets = accumulate(range(m))
        case _:
            s = next(s for s in count(1 + key // m % m) if gcd(s, m) == 1)
            offsets = range(0, m * s, s)
    return [(key + o) % m for o in offsets]

def path(slots, scheme, key):
    seen = {}
    for i in probes(scheme, slots.size, key):
        seen[i] = slots.get(i)
        if seen[i] is None:
            break
    return seen

def contains(slots, scheme, key):
    return key in path(slots, scheme, key).values()

def insert(slots, scheme, key):
    seen = path(slots, scheme, key)
    if key in seen.values():
        return True
    free = [i for i, v in seen.items() if v in (None, TOMB)]
    if free:
        slots.set(free[-1], key)
    return bool(free)

def remove(slots, scheme, key):
    for i, v in path(slots, scheme, key).items():
        if v == key:
            order = list(path(slots, scheme, key).items())
            last = scheme != "double" and len(order) > 1 and order[-1][1] is None and order[-2][0] == i
            slots.set(i, None if last else TOMB)
