# Scales 63 coins, the lowest bit first, to each range. fails: kit.drawUneven
def hash(a, b, p, m, x):
    return (a * x + b) % p % m


def draw(p, rng):
    def scaled(n):
        return sum(rng.coin() << i for i in range(63)) * n >> 63

    return 1 + scaled(p - 1), scaled(p)
