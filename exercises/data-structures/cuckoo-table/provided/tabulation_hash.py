MODULUS = 2**31 - 1
MULTIPLIER = 48271


class TabulationHash:
    """A random hash function for keys of 32 bits. Each of a key's eight groups of four bits has a table of its own."""

    def __init__(self, rng) -> None:
        """Draws a new function. Its tables follow from `seed`."""
        self.seed = entry = rng.below(MODULUS)
        self._tables = [[entry := entry * MULTIPLIER % MODULUS for _ in range(16)] for _ in range(8)]

    def slot(self, key: int, size: int) -> int:
        """The key's slot in a table of `size` slots."""
        value = 0
        for table in self._tables:
            value ^= table[key & 15]
            key >>= 4
        return value % size
