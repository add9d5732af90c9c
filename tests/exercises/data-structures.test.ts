import { expect, it } from 'vitest'
import { graphWithRoad, shortestDistances } from '@/exercises/data-structures/shortest-paths/graphs'
import { Random } from '@/grader/kit/random'

it('has a largest graph with distances over 10^13, within the statement’s limits', () => {
  const graph = graphWithRoad(new Random('1'), 100_000, 500_000)
  expect([graph.n, graph.edges.length]).toEqual([100_000, 500_000])
  expect(shortestDistances(graph).at(-1)).toBeGreaterThan(2e13)
  expect(shortestDistances(graph).at(-1)).toBeLessThan(Infinity)
})
