from math import prod


def forge(a, b, error):
    c = [[sum(x * y for x, y in zip(row, column)) for column in zip(*b)] for row in a]
    return [[x + (i + 1) * e for x, e in zip(row, error)] for i, row in enumerate(c)]


def fool_unit(a, b):
    return forge(a, b, [0] * (len(a) - 1) + [-7])


def fool_modular(a, b, moduli):
    return forge(a, b, [prod(moduli)] * len(a))


def fool_fixed(a, b, vectors):
    # Keep a basis of the errors that are still unseen; each vector costs at most one of them.
    basis = [[int(i == j) for j in range(len(a))] for i in range(len(a))]
    for vector in vectors:
        dots = [sum(x * y for x, y in zip(vector, e)) for e in basis]
        if any(dots):
            k = next(i for i, dot in enumerate(dots) if dot)
            pivot, weight = basis.pop(k), dots.pop(k)
            basis = [[weight * x - dot * y for x, y in zip(e, pivot)] for e, dot in zip(basis, dots)]
    return forge(a, b, basis[0])


def meet_bound(a, b, values):
    return forge(a, b, [5] + [0] * (len(a) - 2) + [-5])
