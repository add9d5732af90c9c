# Offers every edge to the heap, as one integer. The first offer to come out settles its vertex.
from collections import defaultdict
from heapq import heappop, heappush


def distances(n, edges, source):
    offers = defaultdict(list)
    for start, end, weight in edges:
        offers[start].append(weight * n + end)

    settled = {}
    heap = [source]
    while heap:
        distance, vertex = divmod(heappop(heap), n)
        if vertex not in settled:
            settled[vertex] = distance
            for offer in offers[vertex]:
                heappush(heap, distance * n + offer)
    return tuple(settled.get(vertex, float("inf")) for vertex in range(n))
