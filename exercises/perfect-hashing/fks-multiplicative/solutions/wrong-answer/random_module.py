# Takes its randomness from elsewhere. fails: kit.drawTooNarrow
import random


def top_level(keys, p, rng):
    m = 2 * len(keys)
    while True:
        c = 1 + random.randrange(p - 1)
        groups = [[] for _ in range(m)]
        for key in keys:
            groups[c * key % p % m].append(key)
        if sum(len(group) * (len(group) - 1) for group in groups) <= len(keys):
            return c, groups


def second_level(group, p, rng):
    size = 2 * len(group) ** 2
    while True:
        c = 1 + random.randrange(p - 1) if len(group) > 1 else 1
        placed = {c * key % p % size: key for key in group}
        if len(placed) == len(group):
            return {"c": c, "cells": [placed.get(i) for i in range(size)]}


def build(keys, p, rng):
    c, groups = top_level(keys, p, rng)
    return {"c": c, "buckets": [second_level(group, p, rng) for group in groups]}


def contains(table, p, x):
    if table.m == 0:
        return False
    i = table.c * x % p % table.m
    return table.size(i) > 0 and table.cell(i, table.multiplier(i) * x % p % table.size(i)) == x
