# Follows a key only from its first slot to its second.
# fails: wrongChance
from fractions import Fraction
from itertools import permutations, product


def path_chance(m, n, k):
    paths = [(0, *inner, 1) for inner in permutations(range(2, m), k - 1)]
    hits = 0
    for graph in product(product(range(m), repeat=2), repeat=n):
        hits += any(all((u, v) in graph for u, v in zip(path, path[1:])) for path in paths)
    return Fraction(hits, m ** (2 * n))


def mean_path_bound(m, n):
    c = Fraction(m, 2 * n)
    return c / (c - 1) ** 2 if c > 1 else None


def least_table(n, rehashes, builds):
    low, high = 4 * n, 2**32
    while high - low > 1:
        m = (low + high) // 2
        q = 1 / (Fraction(m, 2 * n) - 1)
        if q / (1 - q) <= Fraction(rehashes, builds):
            high = m
        else:
            low = m
    return high
