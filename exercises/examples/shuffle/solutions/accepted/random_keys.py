def shuffle(items, rng):
    return sorted(items, key=lambda _: rng.below(2**64))
