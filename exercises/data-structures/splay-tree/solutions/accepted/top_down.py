# Splays from the top down, on a node class of its own.
class Item:
    __slots__ = ("key", "left", "right", "parent")

    def __init__(self, key, left=None, right=None):
        self.key, self.parent = key, None
        set_left(self, left)
        set_right(self, right)


def set_left(node, child):
    node.left = child
    if child is not None:
        child.parent = node


def set_right(node, child):
    node.right = child
    if child is not None:
        child.parent = node


def splay(node, key):
    header = smaller = larger = Item(None)
    while key != node.key:
        if key < node.key:
            if node.left is not None and key < node.left.key:
                child = node.left
                set_left(node, child.right)
                set_right(child, node)
                node = child
            if node.left is None:
                break
            set_left(larger, node)
            larger, node = node, node.left
        else:
            if node.right is not None and key > node.right.key:
                child = node.right
                set_right(node, child.left)
                set_left(child, node)
                node = child
            if node.right is None:
                break
            set_right(smaller, node)
            smaller, node = node, node.right
    set_right(smaller, node.left)
    set_left(larger, node.right)
    set_left(node, header.right)
    set_right(node, header.left)
    node.parent = None
    return node


class SplayTree:
    root = None

    def contains(self, key):
        if self.root is None:
            return False
        self.root = splay(self.root, key)
        return self.root.key == key

    def insert(self, key):
        if self.contains(key):
            return
        old = self.root
        if old is None:
            self.root = Item(key)
        elif key < old.key:
            self.root, old.left = Item(key, old.left, old), None
        else:
            self.root, old.right = Item(key, old, old.right), None

    def remove(self, key):
        if not self.contains(key):
            return
        left, right = self.root.left, self.root.right
        if left is None:
            self.root = right
            if right is not None:
                right.parent = None
        else:
            self.root = splay(left, key)
            set_right(self.root, right)
