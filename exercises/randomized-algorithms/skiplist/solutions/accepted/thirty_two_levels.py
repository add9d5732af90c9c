# As in textbooks: the heights and the stack of the search both end at 32 levels.
LEVELS = 32


def predecessors(nodes, x):
    stack = [nodes.head] * LEVELS
    node = nodes.head
    for level in range(nodes.height(node), -1, -1):
        while (after := nodes.next(node, level)) is not None and nodes.key(after) < x:
            node = after
        stack[level] = node
    after = nodes.next(node, 0)
    return stack, after if after is not None and nodes.key(after) == x else None


def search(nodes, x):
    return predecessors(nodes, x)[1] is not None


def insert(nodes, x, rng):
    stack, found = predecessors(nodes, x)
    if found is not None:
        return
    height = 0
    while height < LEVELS - 1 and rng.coin():
        height += 1
    node = nodes.create(x, height)
    for level in range(height + 1):
        nodes.link(node, level, nodes.next(stack[level], level))
        nodes.link(stack[level], level, node)


def remove(nodes, x):
    stack, found = predecessors(nodes, x)
    if found is not None:
        for level in range(nodes.height(found) + 1):
            nodes.link(stack[level], level, nodes.next(found, level))
