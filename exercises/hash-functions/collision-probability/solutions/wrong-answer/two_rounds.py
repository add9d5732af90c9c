# Caps only twice, and not until nothing is over. fails: outsideLimit
from fractions import Fraction as F
from statistics import mean

def collision_chance(weights):
    return sum(F(w, sum(weights)) ** 2 for w in weights)

def flattest(limits):
    caps = [F(l, 100) for l in limits]
    fixed = {}
    for attempt in range(3):
        free = [i for i in range(len(caps)) if i not in fixed]
        level = (1 - sum(fixed.values(), F(0))) / len(free)
        over = [i for i in free if caps[i] < level]
        if not over or attempt == 2:
            return [fixed.get(i, level) for i in range(len(caps))]
        fixed.update({i: caps[i] for i in over})

def expected_chain(family, keys, x):
    return mean(F(sum(row[y] == row[x] for y in set(keys) - {x})) for row in family)
