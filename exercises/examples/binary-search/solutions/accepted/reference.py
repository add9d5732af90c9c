def search(items):
    def between(low, high):
        if low > high:
            return low
        middle = (low + high) // 2
        return between(middle + 1, high) if items.compare(middle) < 0 else between(low, middle - 1)

    if items.length == 0 or items.compare(0) >= 0:
        return 0
    if items.compare(items.length - 1) < 0:
        return items.length
    return between(0, items.length - 1)
