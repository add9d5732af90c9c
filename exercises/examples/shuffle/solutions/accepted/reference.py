def shuffle(items, rng):
    result = []
    while items:
        result.append(items.pop(rng.below(len(items))))
    return result
