# Computes in floating point.
# fails: inexact
def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return int((float(a) * x + b) % p) % m


def draw(p: int, rng: Rng) -> tuple[int, int]:
    return 1 + rng.below(p - 1), rng.below(p)
