# Scales a 53-bit fraction like random.random(), so for p = 2^61 - 1 it reaches 1 multiplier in 256.
# fails: kit.drawTooNarrow
from bisect import bisect_left
from fractions import Fraction

def frac(q):
    return q if isinstance(q, Fraction) else Fraction(*q)

def find_good(p, is_good, rng):
    while not ((c := 1 + int(rng.below(2 ** 53) / 2 ** 53 * (p - 1))) and is_good(c)):
        pass
    return c

def expected_tries(success, cap):
    q = frac(success)
    return sum(k * q * (1 - q) ** (k - 1) for k in range(1, cap + 1)) + cap * (1 - q) ** cap

def tries_needed(success, risk):
    return bisect_left(range(200), True, key=lambda k: (1 - frac(success)) ** k <= frac(risk))
