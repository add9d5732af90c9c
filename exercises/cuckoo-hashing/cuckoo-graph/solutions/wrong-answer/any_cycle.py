# Takes every cycle for a failure.
# fails: tooEarly
def first_failure(m, edges):
    parent, spare = list(range(m)), [1] * m

    def find(slot):
        if parent[slot] != slot:
            parent[slot] = find(parent[slot])
        return parent[slot]

    for i, (u, v) in enumerate(edges):
        u, v = find(u), find(v)
        if u != v:
            parent[u] = v
            spare[v] += spare[u]
        spare[v] -= 1
        if u == v:
            return i
    return -1
