# Equal items share one random key, and so always stay together.
# fails: unfair
def shuffle(items, rng):
    keys = {item: rng.below(2**64) for item in items}
    return sorted(items, key=keys.get)
