# Copies the matrices once, and uses vectors of signs.
from operator import mul


def verify(a, b, c, rounds, rng):
    n = a.n
    a, b, c = ([[m.get(i, j) for j in range(n)] for i in range(n)] for m in (a, b, c))

    def times(rows, vector):
        return [sum(map(mul, row, vector)) for row in rows]

    vectors = [[1 if rng.coin() else -1 for _ in range(n)] for _ in range(rounds)]
    return all(times(a, times(b, r)) == times(c, r) for r in vectors)
