# Lets pow find the inverse.
def inverse(x, p):
    return pow(x, -1, p)


def solve(p, x, y, r, s):
    a = (r - s) * inverse((x - y) % p, p) % p
    return a, (r - a * x) % p
