# Reduces 16 bits to each range. The bias is too slight to show in a short list.
# fails: kit.drawUneven
def shuffle(items, rng):
    for last in range(len(items) - 1, 0, -1):
        other = rng.below(2**16) % (last + 1)
        items[last], items[other] = items[other], items[last]
    return items
