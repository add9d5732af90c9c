# One number of 128 bits serves both: its residues modulo p - 1 and p are independent.
def hash(a: int, b: int, p: int, m: int, x: int) -> int:
    return (a * x + b) % p % m


def draw(p: int, rng: Rng) -> tuple[int, int]:
    bits = rng.below(2**128)
    return 1 + bits % (p - 1), bits % p
