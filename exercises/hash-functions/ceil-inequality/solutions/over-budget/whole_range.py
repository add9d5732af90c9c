# Tries every p.
# fails: tooManyCalls
def certify(p: int, n: int) -> dict:
    k = -(-p // n)
    return {"k": k, "r": k * n - p, "slack": p - 1 - n * (k - 1)}


def audit(claim, n: int, lo: int, hi: int) -> int | None:
    for p in range(lo, hi + 1):
        if not claim(p, n):
            return p
    return None
