# Works from the top of each universe, and takes the largest factor that will do.
from math import gcd


def break_multiples(m, low, high):
    return next((high, x) for x in range(high - 1, low - 1, -1) if gcd(high - x, m) > 1)


def break_small_prime(p, m, low, high):
    return high, high - (high - low) // p * p


def break_composite(q, m):
    factor = max(f for f in range(2, min(m // 2, 1000) + 1) if q % f == 0)
    return q - 1, q // factor - 1


def break_no_offset(p, m):
    return p - 1, p - 1 - m
