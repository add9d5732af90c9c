def find_perfect(keys, family):
    while True:
        function = family.draw()
        cells = [family.hash(function, key) for key in keys]
        if len(set(cells)) == len(keys):
            return function
