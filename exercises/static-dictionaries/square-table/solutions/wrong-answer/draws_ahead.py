# Draws the next function before it has tested this one.
# fails: wastedDraw
def find_perfect(keys, family):
    upcoming = family.draw()
    while True:
        function, upcoming = upcoming, family.draw()
        cells = [family.hash(function, key) for key in keys]
        if len(set(cells)) == len(keys):
            return function
