class ABNode:
    """A node of an (a, b)-tree. The keys under children[i] lie between keys[i - 1] and keys[i]."""

    def __init__(self) -> None:
        self.keys: list[int] = []
        self.children: list[ABNode] = []  # Empty in a leaf.
