# Recovers the promised mean from a floating-point number, which is too coarse when n and m are both large.
# fails: wrongValue
from fractions import Fraction


def squares(row):
    return sum(map(row.count, row))


def mean_squares(family, m):
    return Fraction(sum(map(squares, family)), len(family))


def promised_mean(n, m):
    return Fraction(n + n * (n - 1) / m).limit_denominator()


def markov_bound(family, m, c):
    return mean_squares(family, m) / (c * len(family[0]))


def retry_chance(family, m, c):
    return Fraction(sum(squares(row) >= c * len(row) for row in family), len(family))
