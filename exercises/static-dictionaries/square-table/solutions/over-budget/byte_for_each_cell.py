# A byte for each of the n² cells is quick to clear, but quadratic all the same. fails: kit.growsTooFast
def find_perfect(keys, family):
    while True:
        function = family.draw()
        taken = bytearray(family.size)
        for key in keys:
            cell = family.hash(function, key)
            if taken[cell]:
                break
            taken[cell] = 1
        else:
            return function
