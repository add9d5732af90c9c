# Counts equal functions once.
# fails: missedCrowded
from fractions import Fraction
from itertools import combinations, product


def refute_universal(family, n, k):
    family = sorted(set(map(tuple, family)))
    for keys in combinations(range(len(family[0])), k):
        count = sum(len({row[key] for key in keys}) == 1 for row in family)
        if Fraction(count, len(family)) > Fraction(1, n ** (k - 1)):
            return keys
    return None


def refute_strong(family, n, k):
    for keys in combinations(range(len(family[0])), k):
        images = [tuple(row[key] for key in keys) for row in family]
        for slots in product(range(n), repeat=k):
            if Fraction(images.count(slots), len(family)) != Fraction(1, n**k):
                return {"keys": keys, "slots": slots}
    return None
