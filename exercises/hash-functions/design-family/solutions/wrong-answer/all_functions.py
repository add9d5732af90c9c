# Returns all functions, which are too many, and strongly universal too.
# fails: alsoStrong
from itertools import product


def strong(u, p, k):
    return list(product(range(p), repeat=u))


def weak(u, n):
    return list(product(range(n), repeat=u))


def triples_only(u, n):
    return list(product(range(n), repeat=u))
