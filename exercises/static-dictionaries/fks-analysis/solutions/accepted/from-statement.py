from fractions import Fraction
from statistics import mean


def space(row):
    return sum(map(row.count, row))


def mean_squares(family, m):
    return mean(Fraction(space(row)) for row in family)


def promised_mean(n, m):
    return n * (m + n - 1), m


def markov_bound(family, m, c):
    return mean_squares(family, m) / c / len(family[0])


def retry_chance(family, m, c):
    return [sum(space(row) >= c * len(row) for row in family), len(family)]
