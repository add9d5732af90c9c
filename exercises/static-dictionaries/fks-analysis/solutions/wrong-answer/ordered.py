# Doubles pairs that are ordered already.
# fails: pairsTwice
from fractions import Fraction
from itertools import permutations
from math import comb


def mean_squares(family, m):
    columns = list(zip(*family))
    chances = (Fraction(sum(u == v for u, v in zip(x, y)), len(family)) for x, y in permutations(columns, 2))
    return len(columns) + 2 * sum(chances, Fraction(0))


def promised_mean(n, m):
    return n + 2 * Fraction(comb(n, 2), m)


def markov_bound(family, m, c):
    return mean_squares(family, m) / (c * len(family[0]))


def retry_chance(family, m, c):
    return Fraction(sum(sum(row.count(bucket) for bucket in row) >= c * len(row) for row in family), len(family))
