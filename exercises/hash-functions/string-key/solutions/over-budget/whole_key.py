# Builds the whole key a byte at a time, which is quadratic.
# fails: kit.growsTooFast
def to_key(bytes):
    key = 0
    for byte in reversed(bytes):
        key = key << 8 | byte
    return key


def hash_bytes(a, b, p, m, bytes):
    return (a * to_key(bytes) + b) % p % m


def twin(bytes, p):
    for other in (to_key(bytes) + p, to_key(bytes) - p):
        if 0 <= other < 256 ** len(bytes):
            return list(other.to_bytes(len(bytes), "little"))
    return None
