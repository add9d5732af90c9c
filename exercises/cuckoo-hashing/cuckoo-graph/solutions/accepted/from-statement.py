# Peel off slots of degree one. A prefix fits if only plain cycles are left; bisect for the first that does not.
def fits(m, edges):
    degree = [0] * m
    others = [0] * m
    for u, v in edges:
        degree[u] += 1
        degree[v] += 1
        others[u] ^= v
        others[v] ^= u
    for u in range(m):
        while degree[u] == 1:
            v = others[u]
            degree[u] = 0
            degree[v] -= 1
            others[v] ^= u
            u = v
    return max(degree) <= 2


def first_failure(m, edges):
    if fits(m, edges):
        return -1
    good, bad = 0, len(edges)
    while bad - good > 1:
        middle = (good + bad) // 2
        if fits(m, edges[:middle]):
            good = middle
        else:
            bad = middle
    return good
