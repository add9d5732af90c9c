# Groups the cells by row of the square, then marks the columns of one row at a time.
def find_perfect(keys, family):
    n = len(keys)
    function = family.draw()
    rows = [[] for _ in keys]
    for key in keys:
        row, column = divmod(family.hash(function, key), n)
        rows[row].append(column)
    marked_by = [None] * n
    for row, columns in enumerate(rows):
        for column in columns:
            if marked_by[column] == row:
                return find_perfect(keys, family)
            marked_by[column] = row
    return function
