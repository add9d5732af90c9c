# Solves k(k-1)/(2m) = ln 2.
# fails: tooMany
import math


def no_collision(m: int, k: int) -> tuple[int, int]:
    return math.perm(m, k), m**k


def threshold(m: int) -> int:
    return math.ceil(0.5 + math.sqrt(0.25 + 2 * m * math.log(2)))
