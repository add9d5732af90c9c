# Subtracts two huge log-factorials, which cancels the digits that matter.
from math import lgamma, log, perm


def no_collision(m, k):
    return perm(m, k), m**k


def threshold(m):
    if m <= 2:
        return 2
    k = int(m**0.5)
    while lgamma(m + 1) - lgamma(m - k + 1) - k * log(m) > log(0.5):
        k += 1
    return k
