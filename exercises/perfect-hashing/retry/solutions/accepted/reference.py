from fractions import Fraction


def find_good(p, is_good, rng):
    while True:
        c = rng.below(p)
        if c != 0 and is_good(c):
            return c


def expected_tries(success, cap):
    q = Fraction(*success)
    stopped_early = sum(i * q * (1 - q) ** (i - 1) for i in range(1, cap + 1))
    return stopped_early + cap * (1 - q) ** cap


def tries_needed(success, risk):
    k = 0
    while (1 - Fraction(*success)) ** k > Fraction(*risk):
        k += 1
    return k
