# Keeps the exact fraction, which grows to millions of bits.
# fails: kit.callOutOfFuel
import math


def no_collision(m: int, k: int) -> tuple[int, int]:
    return math.perm(m, k), m**k


def threshold(m: int) -> int:
    k, ways, total = 0, 1, 1
    while 2 * ways > total:
        ways, total, k = ways * (m - k), total * m, k + 1
    return k
