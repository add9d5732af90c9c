from math import gcd


def digits(x, m, r):
    return [x // m**i % m for i in range(r)]


def hash(a, m, x):
    return sum(c * (x // m**i) for i, c in enumerate(a)) % m


def draw(m, r, rng):
    return digits(rng.below(m**r << 32), m, r)


def collisions(m, r, x, y):
    return m ** (r - 1) * gcd(m, *(s - t for s, t in zip(digits(x, m, r), digits(y, m, r))))
