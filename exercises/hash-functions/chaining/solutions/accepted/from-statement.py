def walk(chains, slot):
    node = chains.head(slot)
    while node:
        yield node
        node = chains.next(node)


def relink(chains, slot, nodes):
    following = None
    for node in nodes:
        chains.set_next(node, following)
        following = node
    chains.set_head(slot, following)


def contains(chains, h, key):
    return key in map(chains.key, walk(chains, h(key)))


def insert(chains, h, key):
    by_key = {chains.key(node): node for node in walk(chains, h(key))}
    by_key[key] = chains.create(key)
    relink(chains, h(key), [by_key[k] for k in sorted(by_key)])


def remove(chains, h, key):
    relink(chains, h(key), [node for node in walk(chains, h(key)) if chains.key(node) != key])
