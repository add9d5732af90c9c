# Draws a again until it is not 0.
def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return (a * x + b) % p % m


def draw(p: int, rng: Rng) -> tuple[int, int]:
    while (a := rng.below(p)) == 0:
        pass
    return [a, rng.below(p)]
