# From p = (p // x) * x + p % x, the inverse of x follows from that of p % x.
def inverse(x, p):
    return 1 if x == 1 else -(p // x) * inverse(p % x, p) % p


def solve(p, x, y, r, s):
    a = (r - s) * inverse((x - y) % p, p) % p
    return a, (r - a * x) % p
