# Multiplies fractions, and sums logarithms.
from fractions import Fraction
from itertools import accumulate, count
from math import log, log1p, prod


def no_collision(m, k):
    return prod((Fraction(m - i, m) for i in range(k)), start=Fraction(1))


def threshold(m):
    if m <= 2:
        return 2
    sums = accumulate(log1p(-i / m) for i in count())
    return next(k for k, total in enumerate(sums, 1) if total <= log(0.5))
