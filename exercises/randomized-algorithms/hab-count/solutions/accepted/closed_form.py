# The sum over the classes, simplified.
def partners(p, m, r):
    return p // m - (r % m >= p % m)


def collisions(p, m, x, y):
    q, rest = divmod(p, m)
    return q * (p + rest - m)
