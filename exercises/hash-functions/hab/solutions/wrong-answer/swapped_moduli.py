# Reduces modulo m first.
# fails: kit.wrongResult
def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return (a * x + b) % m % p


def draw(p: int, rng: Rng) -> tuple[int, int]:
    return 1 + rng.below(p - 1), rng.below(p)
