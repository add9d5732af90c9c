# Divides with /.
# fails: inexact
from itertools import combinations


def bad_values(points):
    return {(x1 - x2) / (y2 - y1) if y1 != y2 else None for (x1, y1), (x2, y2) in combinations(points, 2)}


def count_bad(points):
    return len(bad_values(points))


def draw_good(points, m, rng):
    bad = sorted(int(s) for s in bad_values(points) if s is not None and s == int(s) and 0 <= s < m)
    s = rng.below(m - len(bad))
    for skipped in bad:
        s += skipped <= s
    return s
