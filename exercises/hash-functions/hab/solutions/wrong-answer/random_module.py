# Ignores rng.
# fails: unevenPair
import random


def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return (a * x + b) % p % m


def draw(p: int, rng: Rng) -> tuple[int, int]:
    return random.randrange(1, p), random.randrange(p)
