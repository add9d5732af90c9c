# Drops a key that finds no home.
# fails: craftedMissed
P = 2**61 - 1


def homes(a, b, size, x):
    mixed = (a * x + b) ** 3 % P
    return mixed % size, mixed // size % size


def place(keys, a, b, size):
    table = {}
    for key in keys:
        cell = homes(a, b, size, key)[0]
        for _ in range(60):
            key, table[cell] = table.get(cell), key
            if key is None:
                break
            cell = sum(homes(a, b, size, key)) - cell
    return table


def build(keys, mem, rng):
    size, table = 3 * len(keys) + 8, None
    while table is None:
        a, b = rng.below(P), rng.below(P)
        table = place(keys, a, b, size)
    mem.alloc(3 + size)
    for cell, word in [(-3, size), (-2, a), (-1, b), *table.items()]:
        mem.write(3 + cell, word)


def contains(mem, x):
    size, a, b = mem.read(0), mem.read(1), mem.read(2)
    return any(mem.read(3 + cell) == x for cell in homes(a, b, size, x))
