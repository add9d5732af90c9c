# Walks from the left. fails: tooMany
def search(items):
    return next((i for i in range(items.length) if items.compare(i) >= 0), items.length)
