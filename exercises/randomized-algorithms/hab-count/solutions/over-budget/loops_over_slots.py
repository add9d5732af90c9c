# Adds up the slots one by one.
# fails: kit.callOutOfFuel
def partners(p, m, r):
    return p // m - (r % m >= p % m)


def collisions(p, m, x, y):
    return sum(partners(p, m, r) * (partners(p, m, r) + 1) for r in range(min(p, m)))
