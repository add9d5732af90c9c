# Tries every candidate for the inverse.
# fails: kit.callOutOfFuel
def inverse(x, p):
    return next(z for z in range(1, p) if x * z % p == 1)


def solve(p, x, y, r, s):
    a = (r - s) * inverse((x - y) % p, p) % p
    return a, (r - a * x) % p
