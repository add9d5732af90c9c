# Counts level 0 in the height.
# fails: countsLevels
from fractions import Fraction
from math import comb


def search_path(keys, heights, x):
    moves, level = [], 0
    for height in reversed([h for key, h in zip(keys, heights) if key < x]):
        if height >= level:
            moves += ["down"] * (height - level) + ["right"]
            level = height
    moves += ["down"] * (max(heights, default=0) - level)
    return moves[::-1]


def walk_back(start, top, goes_up, left_of, level=0):
    if start == -1:
        return ["up"] * (top - level)
    if goes_up(start, level):
        return ["up"] + walk_back(start, top, goes_up, left_of, level + 1)
    return ["left"] + walk_back(left_of(start, level), top, goes_up, left_of, level)


def mean_heights(n):
    means = [Fraction(0)]
    for m in range(1, n + 1):
        means.append(1 + sum(comb(m, k) * means[k] for k in range(m)) / (2**m - 1))
    return means


def expected_height(n):
    return mean_heights(n)[n] + 1


def expected_moves(n, smaller):
    means = mean_heights(n)
    return means[n] + means[smaller]
