from collections import Counter


def multipliers(p, rng):
    while True:
        if c := rng.below(p):
            yield c


def colliding(keys, c, p, m):
    return sum(k * (k - 1) for k in Counter(c * x % p % m for x in keys).values())


def build(keys, p, rng):
    fresh = multipliers(p, rng)
    m = 2 * len(keys)
    top = next(c for c in fresh if colliding(keys, c, p, m) <= m)
    groups = [[] for _ in range(m)]
    for x in sorted(keys):
        groups[top * x % p % m].append(x)
    # Every bucket tries the same list of multipliers, which grows when it runs out.
    pool = []
    buckets = []
    for group in groups:
        size = 2 * len(group) ** 2
        c = next((c for c in pool if not colliding(group, c, p, size)), None)
        while c is None:
            pool.append(next(fresh))
            if not colliding(group, pool[-1], p, size):
                c = pool[-1]
        at = {c * x % p % size: x for x in group}
        buckets.append({"c": c, "cells": [at.get(i) for i in range(size)]})
    return {"c": top, "buckets": buckets}


def contains(table, p, x):
    try:
        i = table.c * x % p % table.m
        j = table.multiplier(i) * x % p % table.size(i)
    except ZeroDivisionError:
        return False
    return table.cell(i, j) == x
