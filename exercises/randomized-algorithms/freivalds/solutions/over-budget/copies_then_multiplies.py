# Reads each entry once, but still computes AB.
# fails: kit.growsTooFast
from operator import mul


def verify(a, b, c, rounds, rng):
    n = a.n
    a, b, c = ([[m.get(i, j) for j in range(n)] for i in range(n)] for m in (a, b, c))
    rng.coin()
    columns = list(zip(*b))
    return c == [[sum(map(mul, row, column)) for column in columns] for row in a]
