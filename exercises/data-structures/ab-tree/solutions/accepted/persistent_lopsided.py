# Changes no node, and leaves the left half of a split as small as it may be.
from typing import NamedTuple


class Page(NamedTuple):
    keys: tuple = ()
    children: tuple = ()


class ABTree:
    def __init__(self, a, b):
        self.a, self.b, self.root = a, b, Page()

    def added(self, page, key):
        """Returns the keys and the pages that take this page's place in its parent."""
        keys, children = page
        at = sum(other < key for other in keys)
        if key in keys:
            return (), (page,)
        lifted, pages = self.added(children[at], key) if children else ((key,), ())
        keys = keys[:at] + lifted + keys[at:]
        children = children[:at] + pages + children[at + 1 :]
        if len(keys) < self.b:
            return (), (Page(keys, children),)
        a = self.a
        return (keys[a - 1],), (Page(keys[: a - 1], children[:a]), Page(keys[a:], children[a:]))

    def insert(self, key):
        lifted, pages = self.added(self.root, key)
        self.root = Page(lifted, pages) if lifted else pages[0]

    def contains(self, key):
        page = self.root
        while key not in page.keys and page.children:
            page = page.children[sum(other < key for other in page.keys)]
        return key in page.keys
