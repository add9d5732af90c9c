from tree_node import Node


class SplayTree:
    def __init__(self) -> None:
        self.root: Node | None = None

    def rotate(self, node: Node) -> None:
        """Lifts a node over its parent."""
        raise NotImplementedError("not written yet")

    def splay(self, node: Node) -> None:
        """Lifts a node to the root."""
        raise NotImplementedError("not written yet")

    def insert(self, key: int) -> None:
        """Adds the key, unless it is there."""
        raise NotImplementedError("not written yet")

    def contains(self, key: int) -> bool:
        """Says whether the key is there."""
        raise NotImplementedError("not written yet")

    def remove(self, key: int) -> None:
        """Takes the key out, if it is there."""
        raise NotImplementedError("not written yet")
