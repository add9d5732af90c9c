# Calls binary search constant time.
# fails: tooManyReads
def build(keys, mem, rng):
    mem.alloc(1 + len(keys))
    for address, word in enumerate([len(keys), *sorted(keys)]):
        mem.write(address, word)


def contains(mem, x):
    low, high = 1, mem.read(0)
    while low <= high:
        middle = (low + high) // 2
        key = mem.read(middle)
        if key == x:
            return True
        low, high = (middle + 1, high) if key < x else (low, middle - 1)
    return False
