def hash(a, b, p, m, x):
    return (a * x + b) % p % m


# Lumbroso's dice roller: coins only, and what a rejection leaves over is used again.
def roll(n, rng):
    size, value = 1, 0
    while True:
        if size >= n:
            if value < n:
                return value
            size, value = size - n, value - n
        else:
            size, value = 2 * size, 2 * value + rng.coin()


def draw(p, rng):
    b, a = divmod(roll(p * (p - 1), rng), p - 1)
    return p - 1 - a, b
