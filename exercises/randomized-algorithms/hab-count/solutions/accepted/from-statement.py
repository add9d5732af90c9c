def partners(p, m, r):
    return r // m + (p - 1 - r) // m


def collisions(p, m, x, y):
    # Twice the sum of p - d over the distances d = m, 2m, ... below p.
    k = (p - 1) // m
    return 2 * k * p - m * k * (k + 1)
