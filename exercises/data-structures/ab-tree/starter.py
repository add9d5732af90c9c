from ab_node import ABNode


class ABTree:
    def __init__(self, a: int, b: int) -> None:
        self.a = a
        self.b = b
        self.root = ABNode()

    def insert(self, key: int) -> None:
        """Adds the key, unless it is there."""
        raise NotImplementedError("not written yet")

    def contains(self, key: int) -> bool:
        """Says whether the key is there."""
        raise NotImplementedError("not written yet")
