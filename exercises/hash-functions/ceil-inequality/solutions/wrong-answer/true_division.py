# Divides in floating point.
# fails: inexact
import math


def certify(p: int, n: int) -> dict:
    k = math.ceil(p / n)
    return {"k": k, "r": k * n - p, "slack": p - 1 - n * (k - 1)}


def audit(claim, n: int, lo: int, hi: int) -> int | None:
    for p in range(lo, min(hi + 1, lo + n)):
        if not claim(p, n):
            return p
    return None
