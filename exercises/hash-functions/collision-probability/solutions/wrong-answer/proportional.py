# Scales the limits down until they add up to 1.
# fails: notLeast
from fractions import Fraction


def collision_chance(weights):
    return sum(Fraction(weight, sum(weights)) ** 2 for weight in weights)


def flattest(limits):
    return [Fraction(limit, sum(limits)) for limit in limits]


def expected_chain(family, keys, x):
    return sum(Fraction(sum(row[key] == row[x] for row in family), len(family)) for key in keys if key != x)
