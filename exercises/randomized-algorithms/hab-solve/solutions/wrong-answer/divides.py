# Divides as integers, not modulo p.
# fails: misses
def inverse(x, p):
    return pow(x, -1, p)


def solve(p, x, y, r, s):
    a = (r - s) // (x - y) % p
    return a, (r - a * x) % p
