# A queue in place of the heap, with a vertex put first if it is nearer than the first. fails: kit.callOutOfFuel
import math
from collections import deque


def distances(n, edges, source):
    leaving = [[] for _ in range(n)]
    for start, end, weight in edges:
        leaving[start].append((end, weight))

    best = [math.inf] * n
    best[source] = 0
    queue, waiting = deque([source]), {source}
    while queue:
        vertex = queue.popleft()
        waiting.remove(vertex)
        for end, weight in leaving[vertex]:
            if best[vertex] + weight >= best[end]:
                continue
            best[end] = best[vertex] + weight
            if end in waiting:
                continue
            waiting.add(end)
            if queue and best[end] < best[queue[0]]:
                queue.appendleft(end)
            else:
                queue.append(end)
    return best
