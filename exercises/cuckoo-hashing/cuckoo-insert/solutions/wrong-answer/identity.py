# Compares integers with `is`.
# fails: notRemoved
def contains(slots: Slots, pair: Pair, key: int) -> bool:
    return key in (slots.get(pair.h1(key)), slots.get(pair.h2(key)))


def remove(slots: Slots, pair: Pair, key: int) -> None:
    for index in (pair.h1(key), pair.h2(key)):
        if slots.get(index) is key:
            slots.set(index, None)


def place(slots, pair, key, max_kicks):
    """Returns the key that is left in hand, or None when all have a slot."""
    index = pair.h1(key)
    for _ in range(max_kicks):
        evicted = slots.get(index)
        slots.set(index, key)
        if evicted is None:
            return None
        key = evicted
        index = pair.h2(key) if pair.h1(key) == index else pair.h1(key)
    return key


def insert(slots: Slots, pair: Pair, key: int, max_kicks: int) -> None:
    if contains(slots, pair, key):
        return
    in_hand = place(slots, pair, key, max_kicks)
    if in_hand is None:
        return
    keys = [k for k in map(slots.get, range(slots.size)) if k is not None] + [in_hand]
    while True:
        pair.redraw()
        for index in range(slots.size):
            slots.set(index, None)
        if all(place(slots, pair, k, max_kicks) is None for k in keys):
            return
