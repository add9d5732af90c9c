# The older component always absorbs the newer, which is quadratic when pairs are joined from last to first. fails: kit.growsTooFast
def first_failure(m, edges):
    label, members, keys = {}, [], []
    for i, (u, v) in enumerate(edges):
        for s in (u, v):
            if s not in label:
                label[s] = len(members)
                members.append([s])
                keys.append(0)
        a, b = sorted((label[u], label[v]))
        if a != b:
            for s in members[b]:
                label[s] = a
                members[a].append(s)
            keys[a] += keys[b]
            members[b] = []
        keys[a] += 1
        if keys[a] > len(members[a]):
            return i
    return -1
