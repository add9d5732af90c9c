# Settles a vertex when it is first seen, not when it leaves the heap. fails: tooLong
import heapq
import math


def distances(n, edges, source):
    leaving = [[] for _ in range(n)]
    for start, end, weight in edges:
        leaving[start].append((end, weight))

    best = [math.inf] * n
    best[source] = 0
    heap = [(0, source)]
    while heap:
        distance, vertex = heapq.heappop(heap)
        if distance > best[vertex]:
            continue
        for end, weight in leaving[vertex]:
            if best[end] == math.inf:
                best[end] = distance + weight
                heapq.heappush(heap, (best[end], end))
    return best
