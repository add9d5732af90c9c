# Trusts that the new functions will do. fails: lostKey
from tabulation_hash import TabulationHash


class CuckooTable:
    def __init__(self, rng):
        self.rng = rng
        self.count = 0
        self.rehash([], 8)

    def slots_of(self, key):
        return self.h1.slot(key, len(self.slots)), self.h2.slot(key, len(self.slots))

    def place(self, key):
        slot = None
        for _ in range(6 * len(self.slots).bit_length()):
            first, second = self.slots_of(key)
            slot = second if slot == first else first
            key, self.slots[slot] = self.slots[slot], key
            if key is None:
                break
        return key

    def stored(self):
        return [key for key in self.slots if key is not None]

    def rehash(self, keys, size):
        while True:
            self.h1, self.h2 = TabulationHash(self.rng), TabulationHash(self.rng)
            self.slots = [None] * size
            for key in keys:
                self.place(key)
            return

    def insert(self, key):
        if self.contains(key):
            return
        self.count += 1
        size = len(self.slots)
        if self.count > 0.4 * size:
            self.rehash(self.stored() + [key], 2 * size)
        elif (homeless := self.place(key)) is not None:
            self.rehash(self.stored() + [homeless], size)

    def contains(self, key):
        return any(self.slots[slot] == key for slot in self.slots_of(key))

    def remove(self, key):
        for slot in self.slots_of(key):
            if self.slots[slot] == key:
                self.slots[slot] = None
                self.count -= 1
