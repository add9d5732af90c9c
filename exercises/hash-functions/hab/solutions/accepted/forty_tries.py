# Gives up after forty tries, each of which fails at most half of the time.
def hash(a, b, p, m, x):
    return (a * x + b) % p % m


def draw(p, rng):
    for _ in range(40):
        if a := rng.below(p):
            return a, rng.below(p)
    raise RuntimeError("no luck")
