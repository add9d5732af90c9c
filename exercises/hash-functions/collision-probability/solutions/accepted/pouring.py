# Shares out what is left among the slots with room, round after round.
from fractions import Fraction


def collision_chance(weights):
    return sum(Fraction(weight, sum(weights)) ** 2 for weight in weights)


def flattest(limits):
    tops = [Fraction(limit, 100) for limit in limits]
    chances = [Fraction(0)] * len(tops)
    while left := 1 - sum(chances):
        share = left / sum(chance < top for chance, top in zip(chances, tops))
        chances = [min(top, chance + share) for chance, top in zip(chances, tops)]
    return chances


def expected_chain(family, keys, x):
    return sum(Fraction(sum(row[key] == row[x] for row in family), len(family)) for key in keys if key != x)
