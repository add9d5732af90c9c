# Cuts a tall tower down afterwards.
# fails: capped
def descend(nodes, x, top=0):
    """Each level from the top down, with its last node before x and the one after that."""
    node = nodes.head
    for level in range(max(top, nodes.height(node)), -1, -1):
        while (after := nodes.next(node, level)) is not None and nodes.key(after) < x:
            node = after
        yield level, node, after


def search(nodes, x):
    return any(after is not None and nodes.key(after) == x for _, _, after in descend(nodes, x))


def insert(nodes, x, rng):
    if search(nodes, x):
        return
    height = 0
    while not rng.coin():
        height += 1
    height = min(height, 24)
    new = nodes.create(x, height)
    for level, node, after in descend(nodes, x, height):
        if level <= height:
            nodes.link(node, level, new)
            nodes.link(new, level, after)


def remove(nodes, x):
    for level, node, after in descend(nodes, x):
        if after is not None and nodes.key(after) == x:
            nodes.link(node, level, nodes.next(after, level))
