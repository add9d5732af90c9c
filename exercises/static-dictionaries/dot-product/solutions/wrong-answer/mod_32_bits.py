# Reduces a 32-bit draw modulo m, which is visibly biased for large m.
from math import gcd, sumprod

def digits(x, m, r):
    return [x // m ** i % m for i in range(r)]

def hash(a, m, x):
    return sumprod(a, digits(x, m, len(a))) % m

def draw(m, r, rng):
    return [rng.below(2 ** 32) % m for _ in range(r)]

def collisions(m, r, x, y):
    return m ** (r - 1) * gcd(m, *(p - q for p, q in zip(digits(x, m, r), digits(y, m, r))))
