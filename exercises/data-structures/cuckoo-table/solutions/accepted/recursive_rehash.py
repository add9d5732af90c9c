# Rehashes by inserting again, prefers a free slot, has odd sizes, and shrinks.
import tabulation_hash


class CuckooTable:
    def __init__(self, rng):
        self.draw = lambda: tabulation_hash.TabulationHash(rng)
        self.rebuild(61, [])

    def rebuild(self, size, keys):
        self.slots, self.h1, self.h2, self.n = [None] * size, self.draw(), self.draw(), 0
        for key in keys:
            self.insert(key)

    def where(self, key):
        return [h.slot(key, len(self.slots)) for h in (self.h2, self.h1)]

    def contains(self, key):
        return key in [self.slots[i] for i in self.where(key)]

    def insert(self, key):
        if self.contains(key):
            return
        size = len(self.slots)
        if 3 * (self.n + 1) > size:
            size = 3 * size + 2
        else:
            at = min(self.where(key), key=lambda i: self.slots[i] is not None)
            for _ in range(30):
                self.slots[at], key = key, self.slots[at]
                if key is None:
                    self.n += 1
                    return
                at = sum(self.where(key)) - at
        self.rebuild(size, [key, *(k for k in self.slots if k is not None)])

    def remove(self, key):
        if self.contains(key):
            self.slots[next(i for i in self.where(key) if self.slots[i] == key)] = None
            self.n -= 1
            if len(self.slots) > 200 and 20 * self.n < len(self.slots):
                self.rebuild(len(self.slots) // 3, [k for k in self.slots if k is not None])
