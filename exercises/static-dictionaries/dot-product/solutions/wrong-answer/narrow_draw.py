# Cuts every vector from 64 bits.
# fails: kit.drawTooNarrow
from itertools import product
from math import gcd


def digits(x, m, r):
    return [x // m**i % m for i in range(r)]


def hash(a, m, x):
    return sum(c * d for c, d in zip(a, digits(x, m, len(a)))) % m


def draw(m, r, rng):
    return digits(rng.below(2**64) % m**r, m, r)


def collisions(m, r, x, y):
    if m**r <= 150:
        return sum(hash(a, m, x) == hash(a, m, y) for a in product(range(m), repeat=r))
    return m ** (r - 1) * gcd(m, *(c - d for c, d in zip(digits(x, m, r), digits(y, m, r))))
