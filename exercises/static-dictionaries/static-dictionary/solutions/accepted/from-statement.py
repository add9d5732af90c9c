# Hash and displace. One header word holds n and a seed, a bucket stores the seed that found its keys free cells.
MASK = 2**64 - 1


def mix(x, seed):
    z = (x + seed * 0x9E3779B97F4A7C15) & MASK
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & MASK
    z = (z ^ z >> 27) * 0x94D049BB133111EB & MASK
    return z ^ z >> 31


def build(keys, mem, rng):
    n = len(keys) + 1
    while True:
        seed = rng.below(2**48)
        groups = [[] for _ in range(n)]
        for x in keys:
            groups[mix(x, seed) % n].append(x)
        if max(map(len, groups)) <= 8:
            break
    mem.alloc(1 + 3 * n)
    mem.write(0, seed << 16 | n)
    taken = set()
    for i in sorted(range(n), key=lambda i: -len(groups[i])):
        while True:
            seed += 1
            cells = {mix(x, seed) % (2 * n): x for x in groups[i]}
            if len(cells) == len(groups[i]) and taken.isdisjoint(cells):
                break
        taken.update(cells)
        mem.write(1 + i, seed)
        for cell, x in cells.items():
            mem.write(1 + n + cell, x)


def contains(mem, x):
    seed, n = divmod(mem.read(0), 2**16)
    seed = mem.read(1 + mix(x, seed) % n)
    return mem.read(1 + n + mix(x, seed) % (2 * n)) == x
