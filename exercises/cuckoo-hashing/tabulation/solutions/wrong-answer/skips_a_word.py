# Leaves out the last word of each table.
# fails: unfilled
def fill(mem, rng):
    for _ in range(4):
        start, bits = mem.alloc(256), rng.below(2 ** (32 * 256))
        for j in range(255):
            mem.write(start + j, (bits >> (32 * j)) % 2**32)


def hash(mem, x):
    a, b, c, d = (mem.read(256 * i + byte) for i, byte in enumerate(x.to_bytes(4, "little")))
    return a ^ b ^ c ^ d


def dependent_keys(x, y):
    xs, ys = bytearray(x.to_bytes(4, "big")), bytearray(y.to_bytes(4, "big"))
    differing = [i for i in range(4) if xs[i] != ys[i]]
    i = differing[0]
    if len(differing) > 1:
        xs[i], ys[i] = ys[i], xs[i]
    else:
        xs[i - 1] = ys[i - 1] = (xs[i - 1] + 1) % 256
    return int.from_bytes(xs, "big"), int.from_bytes(ys, "big")
