# Searches the whole list for each key. fails: kit.growsTooFast
def buckets(keys, c, p, m):
    lists = [[] for _ in range(m)]
    for key in keys:
        lists[c * key % p % m].append(key)
    return lists


def collisions(keys, c, p, m):
    slots = [c * key % p % m for key in keys]
    return sum(slots.count(slot) for slot in slots) - len(keys)


def best_multiplier(keys, p, m):
    return min(range(1, p), key=lambda c: collisions(keys, c, p, m))
