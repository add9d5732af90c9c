# Never tries key - p.
# fails: missedTwin
def to_key(bytes):
    return int.from_bytes(bytes, "little")


def hash_bytes(a, b, p, m, bytes):
    return (a * to_key(bytes) + b) % p % m


def twin(bytes, p):
    for other in [to_key(bytes) + p]:
        if 0 <= other < 256 ** len(bytes):
            return list(other.to_bytes(len(bytes), "little"))
    return None
