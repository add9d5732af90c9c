# Reads the whole stream again for each line. fails: passes
def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def find_duplicates(lines):
    repeated = set()
    for position in range(lines.count):
        wanted = None
        for other, line in enumerate(each_line(lines)):
            if other == position:
                wanted = line
            elif line == wanted:
                repeated.add(line)
    return list(repeated)
