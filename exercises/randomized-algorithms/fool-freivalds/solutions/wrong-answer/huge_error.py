# Passes the limit on the entries.
# fails: tooLarge
from fractions import Fraction
from math import lcm


def spoil(a, b, error):
    """AB, with a multiple of the error in every row."""
    error = [0] * (len(a) - len(error)) + error
    return [
        [sum(x * y for x, y in zip(row, column)) + (i + 1) * e for column, e in zip(zip(*b), error)]
        for i, row in enumerate(a)
    ]


def fool_unit(a, b):
    return spoil(a, b, [2**1001])


def fool_modular(a, b, moduli):
    return spoil(a, b, [lcm(*moduli)] * len(a))


def fool_fixed(a, b, vectors):
    rows = [[Fraction(x) for x in r] for r in vectors]
    for j in range(len(a)):
        found = next((i for i in range(j, len(rows)) if rows[i][j]), None)
        if found is None:
            error = [-rows[i][j] for i in range(j)] + [Fraction(1)] + [Fraction(0)] * (len(a) - j - 1)
            scale = lcm(*(x.denominator for x in error))
            return spoil(a, b, [int(x * scale) for x in error])
        rows[j], rows[found] = rows[found], rows[j]
        pivot = [x / rows[j][j] for x in rows[j]]
        rows = [pivot if i == j else [x - row[j] * y for x, y in zip(row, pivot)] for i, row in enumerate(rows)]


def meet_bound(a, b, values):
    return spoil(a, b, [1] if 0 in values else [-3, 3])
