import { expect, test } from 'vitest'
import { z } from 'zod'
import { generateInputs } from '@/grader/engine/search/inputs'

test('the search shows a refinement no number that is out of bounds', () => {
  const seen = new Set<number>()
  const m = z.int().min(1).max(5)
  const input = z.object({ m: m.refine((value) => seen.add(value)) })
  generateInputs({ id: 'ends', input, examples: [{ m: 1 }, { m: 5 }] }, 100)
  expect([...seen].sort()).toEqual([1, 2, 3, 4, 5])
})
