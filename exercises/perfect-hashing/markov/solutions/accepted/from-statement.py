from fractions import Fraction


def expectation(values, probabilities):
    return sum(v * Fraction(*p) for v, p in zip(values, probabilities))


def tail(values, probabilities, t):
    return sum(Fraction(*p) for v, p in zip(values, probabilities) if v >= t)


def markov_bound(values, probabilities, t):
    if t > 0 and min(values) >= 0:
        return expectation(values, probabilities) / t


def tight(mean, t):
    top = Fraction(*mean) / t
    return {"values": [t, 0, t, t + 1], "probabilities": [top / 2, 1 - top, top / 2, 0]}
