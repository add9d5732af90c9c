from tabulation_hash import TabulationHash


class CuckooTable:
    def __init__(self, rng: Rng) -> None:
        self.rng = rng
        self.slots: list[int | None] = [None] * 8
        self.h1 = TabulationHash(rng)
        self.h2 = TabulationHash(rng)

    def insert(self, key: int) -> None:
        """Adds the key, unless it is there."""
        raise NotImplementedError("not written yet")

    def contains(self, key: int) -> bool:
        """Says whether the key is there."""
        raise NotImplementedError("not written yet")

    def remove(self, key: int) -> None:
        """Takes the key out, if it is there."""
        raise NotImplementedError("not written yet")
