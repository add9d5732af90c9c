# Takes the key modulo the size, whatever h says.
# fails: otherChain
def read(chains, slot):
    keys, node = set(), chains.head(slot)
    while node is not None:
        keys.add(chains.key(node))
        node = chains.next(node)
    return keys


def write(chains, slot, keys):
    head = None
    for key in sorted(keys, reverse=True):
        node = chains.create(key)
        chains.set_next(node, head)
        head = node
    chains.set_head(slot, head)


def contains(chains, h, key):
    return key in read(chains, h(key))


def insert(chains, h, key):
    write(chains, key % chains.size, read(chains, key % chains.size) | {key})


def remove(chains, h, key):
    write(chains, h(key), read(chains, h(key)) - {key})
