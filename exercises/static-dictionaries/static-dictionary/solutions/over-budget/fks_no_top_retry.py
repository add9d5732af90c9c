# Two levels, but the first function is kept however it crowds the keys. fails: craftedWords
P = 2**61 - 1


def build(keys, mem, rng):
    m, top = len(keys) + 1, 1 + rng.below(P - 1)
    buckets = [[] for _ in range(m)]
    for x in keys:
        buckets[top * x % P % m].append(x)
    mem.alloc(2 + 2 * m)
    mem.write(0, m)
    mem.write(1, top)
    for i, group in enumerate(buckets):
        size, c = len(group) ** 2 + 1, 1
        while len({c * x % P % size for x in group}) < len(group):
            c = 1 + rng.below(P - 1)
        offset = mem.alloc(size)
        mem.write(2 + 2 * i, offset << 32 | size)
        mem.write(3 + 2 * i, c)
        for x in group:
            mem.write(offset + c * x % P % size, x)


def contains(mem, x):
    m, top = mem.read(0), mem.read(1)
    record = 2 + 2 * (top * x % P % m)
    offset, size = divmod(mem.read(record), 2**32)
    return mem.read(offset + mem.read(record + 1) * x % P % size) == x
