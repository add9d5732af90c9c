# Scales 64 bits down to each range, and starts again when a is 0.
def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return (a * x + b) % p % m


def draw(p: int, rng: Rng) -> tuple[int, int]:
    b, a = (rng.below(1 << 64) * p >> 64 for _ in range(2))
    return (a, b) if a else draw(p, rng)
