# Compares the two sides as sets, which forgets the order of the rows. fails: acceptedWrong
def times(matrix, vector):
    return [sum(matrix.get(i, j) * x for j, x in enumerate(vector)) for i in range(matrix.n)]


def verify(a, b, c, rounds, rng):
    vectors = ([rng.below(1000) for _ in range(a.n)] for _ in range(rounds))
    return all(set(times(a, times(b, r))) == set(times(c, r)) for r in vectors)
