# Takes c and p - c for equally good, which the key 0 refutes. fails: notBest
from collections import Counter


def buckets(keys, c, p, m):
    lists = [[] for _ in range(m)]
    for key in keys:
        lists[c * key % p % m].append(key)
    return lists


def collisions(keys, c, p, m):
    sizes = Counter(c * key % p % m for key in keys)
    return sum(size * size for size in sizes.values()) - len(keys)


def best_multiplier(keys, p, m):
    return min(range(1, p // 2 + 1), key=lambda c: collisions(keys, c, p, m))
