# Leaves out the empty buckets. fails: bucketCount
from collections import Counter


def buckets(keys, c, p, m):
    lists = [[] for _ in range(m)]
    for key in keys:
        lists[c * key % p % m].append(key)
    return [bucket for bucket in lists if bucket]


def collisions(keys, c, p, m):
    sizes = Counter(c * key % p % m for key in keys)
    return sum(size * size for size in sizes.values()) - len(keys)


def best_multiplier(keys, p, m):
    return min(range(1, p), key=lambda c: collisions(keys, c, p, m))
