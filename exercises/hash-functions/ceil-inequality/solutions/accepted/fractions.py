# Takes the ceiling of an exact fraction, and asks about a whole period.
import math
from fractions import Fraction


def certify(p, n):
    k = math.ceil(Fraction(p, n))
    return dict(k=k, r=-p % n, slack=(p - 1) % n)


def audit(claim, n, lo, hi):
    return min((p for p in range(lo, hi + 1)[:n] if not claim(p, n)), default=None)
