# Takes two lines with the same built-in hash for equal. fails: once
def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def find_duplicates(lines):
    hashes, repeated = set(), set()
    for line in each_line(lines):
        if hash(line) in hashes:
            repeated.add(line)
        hashes.add(hash(line))
    return list(repeated)
