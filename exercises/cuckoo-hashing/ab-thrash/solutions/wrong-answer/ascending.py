# Keeps inserting, which costs O(1) amortised.
# fails: cheapOnAverage
def thrash(a, n, count):
    inserts = min(n, count)
    attack = [("insert", key) for key in range(n - inserts, n)]
    attack += [("insert" if i % 2 else "delete", 0) for i in range(count - inserts)]
    return {"setup": list(range(n - inserts)), "attack": attack}
