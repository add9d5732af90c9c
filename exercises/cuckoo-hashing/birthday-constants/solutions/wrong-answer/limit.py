# Takes the limit for large tables as both constants.
# fails: c2TooSmall
import math


def constants(percent, low, high):
    c = math.sqrt(-2 * math.log(1 - percent / 100))
    return c, c
