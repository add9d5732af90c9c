# Draws one vector for all rounds.
# fails: acceptedWrong
def times(matrix, vector):
    return [sum(matrix.get(i, j) * x for j, x in enumerate(vector)) for i in range(matrix.n)]


def verify(a: Matrix, b: Matrix, c: Matrix, rounds: int, rng: Rng) -> bool:
    r = [int(rng.coin()) for _ in range(a.n)]
    for _ in range(rounds):
        if times(a, times(b, r)) != times(c, r):
            return False
    return True
