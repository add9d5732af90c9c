import itertools
import math


def no_collision(m, k):
    return math.perm(m, k), m**k


def threshold(m):
    if m <= 2:
        return 2
    total = 0.0
    for k in itertools.count(1):
        total -= math.log1p(-k / m)
        if total >= math.log(2):
            return k + 1
