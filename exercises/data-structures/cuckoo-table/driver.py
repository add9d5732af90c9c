from itertools import count

import submission


def contains_after_tampering(keys, rng):
    """Changes the slots behind the table's back, and returns whether `contains` finds a moved key and a planted one."""
    table = submission.CuckooTable(rng)
    for key in keys:
        table.insert(key)
    slots = table.slots

    def slots_of(key):
        return table.h1.slot(key, len(slots)), table.h2.slot(key, len(slots))

    moved = keys[0]
    foreign = next(slot for slot, held in enumerate(slots) if held is None and slot not in slots_of(moved))
    slots[slots.index(moved)] = None
    slots[foreign] = moved
    finds_moved = bool(table.contains(moved))
    slots[foreign] = None

    # The slot of the moved key is free now, so the search ends.
    for planted in count():
        free = [slot for slot in slots_of(planted) if slots[slot] is None]
        if free and planted not in keys:
            slots[free[0]] = planted
            return finds_moved, bool(table.contains(planted))
