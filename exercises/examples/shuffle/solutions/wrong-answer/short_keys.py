# Sorts by random keys that tie too often.
# fails: kit.drawUneven
def shuffle(items, rng):
    return sorted(items, key=lambda _: rng.below(10_000))
