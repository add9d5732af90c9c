from itertools import product
from math import comb


# Polynomials in Newton's basis.
def strong(u, p, k):
    basis = [[comb(x, i) for i in range(k)] for x in range(u)]
    return [[sum(c * b for c, b in zip(cs, row)) % p for row in basis] for cs in product(range(p), repeat=k)]


def weak(u, n):
    return [[(a * x + b) % 13 % n for x in range(u)] for a in range(1, 13) for b in range(13)]


def triples_only(u, n):
    return [[(x // 2 + shift) % n for x in range(u)] for shift in range(n)]
