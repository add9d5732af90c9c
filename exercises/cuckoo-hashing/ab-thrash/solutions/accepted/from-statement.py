# Descending keys fill the leftmost path. The attack adds a new least key and takes it out again.
def thrash(a, n, count):
    size = 2 * a - 1
    while (size + 1) * a - 1 <= n:
        size = (size + 1) * a - 1
    attack = [("delete" if i % 2 else "insert", -(10**15) - i // 2) for i in range(count)]
    return dict(setup=[-3 * i for i in range(size - 1)], attack=attack)
