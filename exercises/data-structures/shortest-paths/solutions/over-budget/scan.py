# Searches all waiting vertices for the nearest, inside a built-in function. fails: kit.callOutOfFuel
import math


def distances(n, edges, source):
    leaving = [[] for _ in range(n)]
    for start, end, weight in edges:
        leaving[start].append((end, weight))

    best = [math.inf] * n
    waiting = {source: 0}
    while waiting:
        vertex = min(waiting, key=waiting.get)
        best[vertex] = waiting.pop(vertex)
        for end, weight in leaving[vertex]:
            if best[end] == math.inf and best[vertex] + weight < waiting.get(end, math.inf):
                waiting[end] = best[vertex] + weight
    return best
