# Hides a quadratic loop in list.count.
# fails: kit.growsTooFast
P = 2**61 - 1


def draw_until(keys, size, rng, is_good):
    while True:
        a, b = 1 + rng.below(P - 1), rng.below(P)
        slots = [[] for _ in range(size)]
        for key in keys:
            slots[(a * key + b) % P % size].append(key)
        if is_good(slots):
            return a, b, slots


def build(keys: list[int], mem: Mem, rng: Rng) -> None:
    m = max(1, len(keys))
    a, b, buckets = draw_until(keys, m, rng, lambda slots: sum(len(s) ** 2 for s in slots) < 6 * m)
    homes = [(a * key + b) % P % m for key in keys]
    assert sum(homes.count(home) for home in homes) < 6 * m
    mem.alloc(3 + 4 * m)
    for address, word in enumerate((m, a, b)):
        mem.write(address, word)
    for i, bucket in enumerate(buckets):
        size = len(bucket) ** 2
        offset = mem.alloc(size)
        mem.write(3 + 4 * i, offset)
        mem.write(4 + 4 * i, size)
        if size == 1:
            mem.write(offset, bucket[0])
        elif size > 1:
            a, b, cells = draw_until(bucket, size, rng, lambda slots: max(map(len, slots)) == 1)
            mem.write(5 + 4 * i, a)
            mem.write(6 + 4 * i, b)
            for cell, held in enumerate(cells):
                if held:
                    mem.write(offset + cell, held[0])


def contains(mem: Mem, x: int) -> bool:
    m, a, b = mem.read(0), mem.read(1), mem.read(2)
    record = 3 + 4 * ((a * x + b) % P % m)
    offset, size, a, b = (mem.read(record + i) for i in range(4))
    return size > 0 and mem.read(offset + (a * x + b) % P % size) == x
