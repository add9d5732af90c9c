from fractions import Fraction
from math import comb


def search_path(keys, heights, x):
    # The path visits the towers before x that no later one before x overtops.
    level, moves = 0, []
    for key, height in reversed(list(zip(keys, heights))):
        if key < x and height >= level:
            moves += ["down"] * (height - level) + ["right"]
            level = height
    moves += ["down"] * (max(heights, default=0) - level)
    return moves[::-1]


def walk_back(start, top, goes_up, left_of):
    level, moves = 0, []
    while start != -1:
        if goes_up(start, level):
            level += 1
            moves.append("up")
        else:
            start = left_of(start, level)
            moves.append("left")
    return moves + ["up"] * (top - level)


def expected_height(n):
    return sum(Fraction(-((-1) ** i) * comb(n, i), 2**i - 1) for i in range(1, n + 1))


def expected_moves(n, smaller):
    return expected_height(n) + sum(
        Fraction((-1) ** i * comb(j, i), 2 ** (i + 1) - 1) for j in range(smaller) for i in range(j + 1)
    )
