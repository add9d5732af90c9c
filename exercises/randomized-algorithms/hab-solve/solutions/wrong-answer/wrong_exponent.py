# Raises to p - 1, which gives 1.
# fails: notInverse
def inverse(x, p):
    return pow(x, p - 1, p)


def solve(p, x, y, r, s):
    a = (r - s) * inverse((x - y) % p, p) % p
    return a, (r - a * x) % p
