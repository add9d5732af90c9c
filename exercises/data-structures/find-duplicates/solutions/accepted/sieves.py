# Counts the lines of each checksum up to two, in bytes. Each round sifts what the rounds before have left.
from collections import Counter
from zlib import crc32


def each_line(lines):
    lines.rewind()
    while batch := lines.read():
        yield from batch


def sieve(stream, size):
    """Returns a test for the lines that share their counter."""
    counters = bytearray(size)
    for line in stream:
        at = crc32(line.encode()) % size
        if counters[at] < 2:
            counters[at] += 1
    return lambda line: counters[crc32(line.encode()) % size] == 2


def find_duplicates(lines):
    sieves = []

    def left():
        stream = each_line(lines)
        for test in sieves:
            stream = filter(test, stream)
        return stream

    for size in (600_011, 400_009, 300_007):
        sieves.append(sieve(left(), size))
    return [line for line, count in Counter(left()).items() if count > 1]
