# Sorts by bucket, and builds the whole memory as a list first.
from collections import Counter
from dataclasses import dataclass
from itertools import groupby

P = (1 << 61) - 1


@dataclass(frozen=True)
class Hash:
    size: int
    a: int
    b: int

    @classmethod
    def draw(cls, size, rng):
        return cls(size, rng.below(P - 1) + 1, rng.below(P))

    def __call__(self, x):
        return (self.a * x + self.b) % P % self.size


def build(keys, mem, rng):
    m = len(keys) or 1
    top = Hash.draw(m, rng)
    while sum(count * count for count in Counter(map(top, keys)).values()) >= 4 * m:
        top = Hash.draw(m, rng)
    words = [m, top.a, top.b] + [0] * (4 * m)
    for i, group in groupby(sorted(keys, key=top), key=top):
        bucket, cells = list(group), {}
        while len(cells) < len(bucket):
            inner = Hash.draw(len(bucket) ** 2, rng)
            cells = {inner(key): key for key in bucket}
        words[3 + 4 * i : 7 + 4 * i] = len(words), inner.size, inner.a, inner.b
        words += [cells.get(cell, 2**64 - 1) for cell in range(inner.size)]
    mem.alloc(len(words))
    for address, word in enumerate(words):
        mem.write(address, word)


def contains(mem, x):
    record = 3 + 4 * Hash(*map(mem.read, range(3)))(x)
    offset, *inner = map(mem.read, range(record, record + 4))
    return inner[0] != 0 and mem.read(offset + Hash(*inner)(x)) == x
