# Keeps the path, and splits up along it.
from bisect import bisect_left

from ab_node import ABNode


class ABTree:
    def __init__(self, a, b):
        self.b = b
        self.root = ABNode()

    def search(self, key):
        path, node = [], self.root
        while True:
            index = bisect_left(node.keys, key)
            path.append((node, index))
            if node.keys[index : index + 1] == [key]:
                return True, path
            if not node.children:
                return False, path
            node = node.children[index]

    def contains(self, key):
        return self.search(key)[0]

    def insert(self, key):
        found, path = self.search(key)
        if found:
            return
        right = None
        for node, index in reversed(path):
            node.keys.insert(index, key)
            if right:
                node.children.insert(index + 1, right)
            if len(node.keys) < self.b:
                return
            middle = self.b // 2
            key, right = node.keys[middle], ABNode()
            node.keys, right.keys = node.keys[:middle], node.keys[middle + 1 :]
            node.children, right.children = node.children[: middle + 1], node.children[middle + 1 :]
        root = ABNode()
        root.keys, root.children = [key], [self.root, right]
        self.root = root
