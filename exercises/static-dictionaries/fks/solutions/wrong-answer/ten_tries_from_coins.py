# Draws from coins, and settles for the tenth top-level function.
# fails: overflow
from collections import defaultdict
from itertools import count

P = 2**61 - 1


def at_least(low, rng):
    value = sum(rng.coin() << i for i in range(61))
    return value if low <= value < P else at_least(low, rng)


def spread(keys, size, rng, most_squares):
    for tries in count(1):
        a, b = (at_least(1, rng), at_least(0, rng)) if size > 1 else (0, 2**64 - 1)
        slots = defaultdict(list)
        for key in keys:
            slots[(a * key + b) % P % size].append(key)
        if sum(len(slot) ** 2 for slot in slots.values()) <= most_squares or (tries == 10 and size == len(keys)):
            return a, b, slots


def build(keys, mem, rng):
    n, m = len(keys), max(1, len(keys))
    a, b, buckets = spread(sorted(keys), m, rng, 6 * m - 1)
    end = 3 + 4 * m + sum(len(bucket) ** 2 for bucket in buckets.values())
    mem.alloc(end)
    for address, word in enumerate((m, a, b)):
        mem.write(address, word)
    for i in reversed(range(m)):
        size = len(buckets[i]) ** 2
        a, b, cells = spread(buckets[i], size, rng, len(buckets[i]))
        end -= size
        for address, word in enumerate((end, size, a, b), 3 + 4 * i):
            mem.write(address, word)
        for cell, [key] in cells.items():
            mem.write(end + cell, key)


def contains(mem, x):
    m, a, b = map(mem.read, range(3))
    record = 3 + 4 * ((a * x + b) % P % m)
    offset, size, a, b = map(mem.read, range(record, record + 4))
    return size > 0 and mem.read(offset + (a * x + b) % P % size) == x
