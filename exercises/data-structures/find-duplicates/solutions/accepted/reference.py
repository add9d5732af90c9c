BITS = 1 << 23


def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def find_duplicates(lines):
    bits = bytearray(BITS // 8)
    suspects = set()
    for line in each_line(lines):
        code = hash(line)
        is_new = False
        for bit in (code % BITS, (code >> 9) % BITS):
            if not bits[bit >> 3] & 1 << (bit & 7):
                is_new = True
                bits[bit >> 3] |= 1 << (bit & 7)
        if not is_new:
            suspects.add(code)

    seen, repeated = set(), set()
    for line in each_line(lines):
        if hash(line) in suspects:
            (repeated if line in seen else seen).add(line)
    return list(repeated)
