# Remembers the hash of every line in a set. fails: guest.memory-limit
def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def find_duplicates(lines):
    hashes, suspects = set(), set()
    for code in map(hash, each_line(lines)):
        (suspects if code in hashes else hashes).add(code)
    seen, repeated = set(), set()
    for line in each_line(lines):
        if hash(line) in suspects:
            (repeated if line in seen else seen).add(line)
    return list(repeated)
