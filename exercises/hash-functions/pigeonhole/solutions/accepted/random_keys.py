# Asks about random keys, each once.
import random


def collide(h, n, k, universe):
    seen, buckets = set(), {}
    while True:
        key = random.randrange(universe)
        if key in seen:
            continue
        seen.add(key)
        bucket = buckets.setdefault(h(key), [])
        bucket.append(key)
        if len(bucket) == k:
            return bucket
