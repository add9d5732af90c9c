# Asks about nk keys.
# fails: tooManyCalls
def collide(h, n, k, universe):
    slots = [h(key) for key in range(min(n * k, universe))]
    fullest = max(range(n), key=slots.count)
    return [key for key, slot in enumerate(slots) if slot == fullest][:k]
