# Counts (r, s) and (s, r) as one.
# fails: kit.wrongResult
def partners(p, m, r):
    return p // m - (r % m >= p % m)


def collisions(p, m, x, y):
    q, rest = divmod(p, m)
    return q * (p + rest - m) // 2
