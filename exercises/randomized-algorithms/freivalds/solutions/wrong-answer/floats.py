# Computes in floating point.
def times(matrix, vector):
    return [sum(matrix.get(i, j) * x for j, x in enumerate(vector)) for i in range(matrix.n)]


def verify(a: Matrix, b: Matrix, c: Matrix, rounds: int, rng: Rng) -> bool:
    for _ in range(rounds):
        r = [float(rng.coin()) for _ in range(a.n)]
        if times(a, times(b, r)) != times(c, r):
            return False
    return True
