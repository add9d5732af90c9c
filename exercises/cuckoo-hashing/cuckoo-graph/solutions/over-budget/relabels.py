# Relabels every slot at each union.
# fails: kit.growsTooFast
def first_failure(m, edges):
    label, spare = list(range(m)), [1] * m
    for i, (u, v) in enumerate(edges):
        u, v = label[u], label[v]
        if u != v:
            label = [v if other == u else other for other in label]
            spare[v] += spare[u]
        spare[v] -= 1
        if spare[v] < 0:
            return i
    return -1
