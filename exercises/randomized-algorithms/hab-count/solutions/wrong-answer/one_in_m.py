# Takes the bound 1/m for the exact chance.
# fails: gaveBound
def partners(p, m, r):
    return p // m - (r % m >= p % m)


def collisions(p, m, x, y):
    return p * (p - 1) // m
