# Removing forgets the right subtree. fails: lostKey
from tree_node import Node


class SplayTree:
    def __init__(self):
        self.root = None

    def rotate(self, node):
        parent = node.parent
        grandparent = parent.parent
        if parent.left is node:
            middle = parent.left = node.right
            node.right = parent
        else:
            middle = parent.right = node.left
            node.left = parent
        if middle:
            middle.parent = parent
        parent.parent = node
        node.parent = grandparent
        if grandparent is None:
            self.root = node
        elif grandparent.left is parent:
            grandparent.left = node
        else:
            grandparent.right = node

    def splay(self, node):
        while node.parent:
            parent = node.parent
            if parent.parent:
                same_side = (parent.left is node) == (parent.parent.left is parent)
                self.rotate(parent if same_side else node)
            self.rotate(node)

    def find(self, key):
        node = self.root
        while node and node.key != key:
            below = node.left if key < node.key else node.right
            if below is None:
                break
            node = below
        return node

    def insert(self, key):
        last = self.find(key)
        if last and last.key == key:
            return self.splay(last)
        node = Node(key)
        node.parent = last
        if last is None:
            self.root = node
        elif key < last.key:
            last.left = node
        else:
            last.right = node
        self.splay(node)

    def contains(self, key):
        last = self.find(key)
        if last is None:
            return False
        self.splay(last)
        return last.key == key

    def remove(self, key):
        if not self.contains(key):
            return
        left, right = self.root.left, self.root.right
        self.root = left or right
        if self.root:
            self.root.parent = None
        if left and right:
            self.contains(key)
            right.parent = self.root
