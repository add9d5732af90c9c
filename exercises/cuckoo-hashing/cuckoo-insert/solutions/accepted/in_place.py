# Starts at h2, uses every set that is allowed, and rehashes in place, with no list of all keys.
def contains(slots, pair, key):
    return any(slots.get(i) == key for i in {pair.h1(key), pair.h2(key)})


def remove(slots, pair, key):
    for i in pair.h2(key), pair.h1(key):
        held = slots.get(i)
        slots.set(i, None if held == key else held)


def walk(slots, pair, key, steps):
    i = pair.h2(key)
    for _ in range(steps):
        evicted = slots.get(i)
        slots.set(i, key)
        if evicted is None:
            return None
        key = evicted
        if i not in (pair.h1(key), pair.h2(key)):
            return walk(slots, pair, key, steps)
        i = pair.h1(key) + pair.h2(key) - i
    return key


def insert(slots, pair, key, max_kicks):
    if contains(slots, pair, key):
        return
    steps = 2 * max_kicks + 2
    key = walk(slots, pair, key, steps)
    while key is not None:
        pair.redraw()
        key = walk(slots, pair, key, steps)
        for i in range(slots.size):
            held = slots.get(i)
            if key is None and held is not None and i not in (pair.h1(held), pair.h2(held)):
                slots.set(i, None)
                key = walk(slots, pair, held, steps)
