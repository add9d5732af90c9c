from fractions import Fraction
from itertools import permutations, product


def path_chance(m, n, k):
    paths = []
    if k <= n:
        for inner in permutations(range(2, m), k - 1):
            walk = (0, *inner, 1)
            paths.append({frozenset(step) for step in zip(walk, walk[1:])})
    edges = [frozenset(ends) for ends in product(range(m), repeat=2)]
    hits = sum(any(path <= set(graph) for path in paths) for graph in product(edges, repeat=n))
    return hits, m ** (2 * n)


def mean_path_bound(m, n):
    c = Fraction(m, 2 * n)
    return c / (c - 1) ** 2 if c > 1 else None


def least_table(n, rehashes, builds):
    return 4 * n - (-2 * n * builds // rehashes)
