# Counts each cell in a list, which compares all pairs.
# fails: kit.growsTooFast
def find_perfect(keys, family):
    while True:
        function = family.draw()
        cells = [family.hash(function, key) for key in keys]
        if all(cells.count(cell) == 1 for cell in cells):
            return function
