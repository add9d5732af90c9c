def to_key(data):
    return int.from_bytes(bytes(data), "little")


def hash_bytes(a, b, p, m, data):
    total = b
    for start in range(0, len(data), 7):
        total += a * to_key(data[start : start + 7])
        a = (a << 56) % p
    return total % p % m


def twin(data, p):
    key = to_key(data)
    other = key % p if key >= p else key + p
    try:
        return list(other.to_bytes(len(data), "little"))
    except OverflowError:
        return None
