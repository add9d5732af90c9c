# Sums powers, takes the least prime that will do, and pairs the keys from both ends.
from itertools import count, product


def strong(u, p, k):
    return [[sum(c * x**i for i, c in enumerate(cs)) % p for x in range(u)] for cs in product(range(p), repeat=k)]


def weak(u, n):
    p = next(q for q in count(u) if all(q % d for d in range(2, q)))
    return [[(a * x + b) % p % n for x in range(u)] for a in range(1, p) for b in range(p)]


def triples_only(u, n):
    return [[min(x, u - 1 - x) for x in range(u)]]
