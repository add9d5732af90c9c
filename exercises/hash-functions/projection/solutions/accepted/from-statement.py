from fractions import Fraction
from itertools import combinations


def bad_slopes(points):
    return {Fraction(p[0] - q[0], q[1] - p[1]) if p[1] != q[1] else None for p, q in combinations(points, 2)}


def count_bad(points):
    return len(bad_slopes(points))


# No retries: draw a rank among the good values, and step over the bad ones.
def draw_good(points, m, rng):
    bad = sorted(int(s) for s in bad_slopes(points) if s is not None and s.denominator == 1 and 0 <= s < m)
    s = rng.below(m - len(bad))
    for value in bad:
        s += value <= s
    return s
