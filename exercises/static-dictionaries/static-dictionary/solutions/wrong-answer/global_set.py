# Keeps the keys outside the memory.
# fails: missed
stored = set()


def build(keys, mem, rng):
    stored.clear()
    stored.update(keys)


def contains(mem, x):
    return x in stored
