import math


def no_collision(m: int, k: int) -> tuple[int, int]:
    return math.perm(m, k), m**k


def threshold(m: int) -> int:
    k, clear = 0, 1.0
    while clear > 0.5:
        clear *= (m - k) / m
        k += 1
    return k
