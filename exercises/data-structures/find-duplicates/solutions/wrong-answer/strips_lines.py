# Strips the lines, so it reports what the stream does not repeat. fails: once
from collections import Counter


def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def find_duplicates(lines):
    counts = Counter(line.strip() for line in each_line(lines))
    return [line for line, count in counts.items() if count > 1]
