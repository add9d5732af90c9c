# Splits one wide draw into both numbers.
def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return (a * x + b) % p % m


def draw(p: int, rng: Rng) -> tuple[int, int]:
    a, b = divmod(rng.below(1 << 192) % (p * (p - 1)), p)
    return a + 1, b
