# Throws away about every other top-level function, and sorts for each.
from itertools import groupby

P = 2**61 - 1


def spread(keys, size, rng):
    a, b = 1 + rng.below(P - 1), rng.below(P)
    slot = lambda x: (a * x + b) % P % size
    return a, b, {i: list(group) for i, group in groupby(sorted(keys, key=slot), slot)}


def build(keys, mem, rng):
    m = max(1, len(keys))
    a, b, buckets = spread(keys, m, rng)
    while sum(len(group) ** 2 for group in buckets.values()) > 2 * m:
        a, b, buckets = spread(keys, m, rng)
    mem.alloc(3 + 4 * m)
    for address, word in enumerate((m, a, b)):
        mem.write(address, word)
    for i in range(m):
        group = buckets.get(i, [])
        size = len(group) ** 2
        a, b, cells = 1, 0, {0: group} if size == 1 else {}
        while len(cells) < len(group):
            a, b, cells = spread(group, size, rng)
        offset = mem.alloc(size)
        for address, word in enumerate((offset, size, a, b), 3 + 4 * i):
            mem.write(address, word)
        for cell, [x] in cells.items():
            mem.write(offset + cell, x)


def contains(mem, x):
    m, a, b = map(mem.read, range(3))
    record = 3 + 4 * ((a * x + b) % P % m)
    offset, size, a, b = map(mem.read, range(record, record + 4))
    return size > 0 and mem.read(offset + (a * x + b) % P % size) == x
