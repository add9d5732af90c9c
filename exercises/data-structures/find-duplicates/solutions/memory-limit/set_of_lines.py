# Remembers every line. fails: guest.memory-limit
from collections import Counter


def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def find_duplicates(lines):
    return [line for line, count in Counter(each_line(lines)).items() if count > 1]
