# Asks a float whether the chance is 0, and a tiny one is. fails: wrongChance
from math import perm


def no_collision(m, k):
    ways = perm(m, k)
    return (ways, m**k) if ways / m**k > 0 else (0, 1)


def threshold(m):
    clear, k = 1, 0
    while clear > 0.5:
        clear *= (m - k) / m
        k += 1
    return k
