# Rounds the table up to whole blocks of 512 cells for n > 400, which is over 3n + 16 words at n = 401.
# fails: tooManyWords
P = 2 ** 61 - 1

def cells(a, b, half, x):
    h = (pow(x + a, 5, P) * b + x * a) % P
    return 3 + h % half, 3 + half + h // half % half

def build(keys, mem, rng):
    half = len(keys) * 7 // 5 + 4
    if len(keys) > 400:
        half = -(-half // 512) * 512
    while True:
        a, b = rng.below(P), rng.below(P)
        where = {x: cells(a, b, half, x) for x in keys}
        table = {}
        def place(x):
            at = where[x][0]
            for _ in range(2 * len(keys) + 2):
                x, table[at] = table.get(at), x
                if x is None:
                    return True
                at = sum(where[x]) - at
            return False
        if all(place(x) for x in keys):
            break
    mem.alloc(3 + 2 * half)
    for at, word in [(0, a), (1, b), (2, half), *table.items()]:
        mem.write(at, word)

def contains(mem, x):
    return any(mem.read(at) == x for at in cells(mem.read(0), mem.read(1), mem.read(2), x))
