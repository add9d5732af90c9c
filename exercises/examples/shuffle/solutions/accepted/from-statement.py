from math import factorial


# One draw numbers the order, and its factorial digits pick the items.
def shuffle(items, rng):
    code = rng.below(factorial(len(items)))
    result = []
    while items:
        code, index = divmod(code, len(items))
        result.append(items.pop(index))
    return result
