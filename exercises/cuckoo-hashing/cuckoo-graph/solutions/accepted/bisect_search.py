# Bisects on the number of keys, and measures the components of each prefix by a recursive search.
from bisect import bisect_left


def overloaded(m, edges):
    neighbours = [[] for _ in range(m)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    seen = [False] * m

    def excess(slot):
        seen[slot] = True
        total = len(neighbours[slot]) - 2
        for other in neighbours[slot]:
            if not seen[other]:
                total += excess(other)
        return total

    return any(not seen[u] and excess(u) > 0 for u, _ in edges)


def first_failure(m, edges):
    i = bisect_left(range(len(edges)), True, key=lambda i: overloaded(m, edges[: i + 1]))
    return i if i < len(edges) else -1
