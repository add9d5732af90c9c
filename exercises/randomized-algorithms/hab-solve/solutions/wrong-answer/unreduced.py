# Does not reduce a.
# fails: unreduced
def inverse(x, p):
    return pow(x, -1, p)


def solve(p, x, y, r, s):
    a = (r - s) % p * inverse((x - y) % p, p)
    return a, (r - a * x) % p
