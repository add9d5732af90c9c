# Takes the number of keys for the prime.
# fails: notUniversal
from itertools import product


def strong(u, p, k):
    return [[sum(c * x**i for i, c in enumerate(cs)) % p for x in range(u)] for cs in product(range(p), repeat=k)]


def weak(u, n):
    p = u
    return [[(a * x + b) % p % n for x in range(u)] for a in range(1, p) for b in range(p)]


def triples_only(u, n):
    return [[min(x, u - 1 - x) for x in range(u)]]
