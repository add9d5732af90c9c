# Gives up after 29 draws, which all fail with a chance of nearly 2e-9.
# fails: merges
from fractions import Fraction
from itertools import combinations


def count_bad(points):
    return len({Fraction(y - v, x - u) if x != u else None for (x, y), (u, v) in combinations(points, 2)})


def draw_good(points, m, rng):
    for _ in range(29):
        s = rng.below(m)
        if len({x + s * y for x, y in points}) == len(points):
            break
    return s
