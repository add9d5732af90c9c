# Builds downwards and starts with a delete. It toggles the largest key, which went in first.
def thrash(a, n, count):
    size = max(2 * a**h - 1 for h in range(1, 12) if 2 * a**h - 1 <= n)
    return {"setup": [-i for i in range(size)], "attack": [("insert" if i % 2 else "delete", 0) for i in range(count)]}
