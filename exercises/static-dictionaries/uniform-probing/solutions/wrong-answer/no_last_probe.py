# Counts only the occupied slots.
# fails: offByOne
from fractions import Fraction
from math import factorial, gcd, log1p


def miss(m, n):
    total, chance = Fraction(0), Fraction(1)
    for i in range(min(n + 1, m)):
        chance *= Fraction(n - i, m - i)
        total += chance
    return total


def hit(m, n):
    return sum(miss(m, k) for k in range(n)) / n


def bounds(m, n):
    return {"miss": m / (m - n), "hit": -log1p(-n / m) * m / n}


def sequences(scheme, m):
    if scheme == "uniform":
        return factorial(m)
    if scheme == "double":
        return sum(gcd(step, m) == 1 for start in range(m) for step in range(m))
    return m
