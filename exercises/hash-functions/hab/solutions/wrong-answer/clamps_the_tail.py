# Draws as many bits as a large p has, and takes what is too large for the largest value.
# fails: kit.drawRepeats
def hash(a, b, p, m, x):
    return (a * x + b) % p % m


def draw(p, rng):
    if p < 2**40:
        return 1 + rng.below(p - 1), rng.below(p)
    return 1 + rng.below(p - 1), min(rng.below(1 << p.bit_length()), p - 1)
