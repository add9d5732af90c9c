# Returns the whole of the fullest slot.
# fails: wrongCount
def collide(h, n, k, universe):
    slots = [h(key) for key in range(n * (k - 1) + 1)]
    fullest = max(range(n), key=slots.count)
    return [key for key, slot in enumerate(slots) if slot == fullest]
