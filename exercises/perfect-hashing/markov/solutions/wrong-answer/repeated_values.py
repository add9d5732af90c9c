# Keeps one chance for each value. fails: wrongMean
from fractions import Fraction


def expectation(values, probabilities):
    return sum(value * Fraction(*chance) for value, chance in dict(zip(values, probabilities)).items())


def tail(values, probabilities, t):
    return expectation([int(value >= t) for value in values], probabilities)


def markov_bound(values, probabilities, t):
    if t <= 0 or min(values) < 0:
        return None
    return expectation(values, probabilities) / t


def tight(mean, t):
    chance = Fraction(*mean) / t
    return {"values": [0, t], "probabilities": [1 - chance, chance]}
