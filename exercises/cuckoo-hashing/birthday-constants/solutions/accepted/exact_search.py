# Integers decide every threshold, ties included. Large ranges solve the two inequalities as they stand.
import math


def least_keys(m, enough):
    k, clear, total = 0, 1, 1
    while not enough(100 * (total - clear), total):
        clear, total, k = clear * (m - k), total * m, k + 1
    return k


def constants(percent, low, high):
    if high > 1000:
        square = -2 * math.log1p(-percent / 100)
        return max(0, math.sqrt(square) - low**-0.5), (0.5 + math.sqrt(0.25 + square * low)) / math.sqrt(low)
    sizes = range(low, high + 1)
    c1 = min(least_keys(m, lambda hits, total: hits > percent * total) / math.sqrt(m) for m in sizes)
    c2 = max((least_keys(m, lambda hits, total: hits >= percent * total) - 1) / math.sqrt(m) for m in sizes)
    return c1 - 0.0004, c2 + 0.0004
