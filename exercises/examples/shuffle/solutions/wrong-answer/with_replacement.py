# Picks each place's item from all of them. fails: otherItems
def shuffle(items, rng):
    return [items[rng.below(len(items))] for _ in items]
