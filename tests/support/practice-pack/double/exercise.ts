import { exercise, fn, z } from 'pigeonhole/kit'

const hiddenReference = (n: number): number => 2 * n

export default exercise({ title: 'Double', difficulty: 'easy', functions: { double: fn({ n: z.int() }, z.int()) } })
  .check({
    id: 'positive',
    title: 'Doubles positive numbers',
    points: 8,
    fuel: 10e6,
    input: z.int().min(1).max(1000),
    examples: [3],
    test: (n, t) => t.expect(t.code.double({ n }), hiddenReference(n)),
  })
  .check({
    id: 'negative',
    title: 'Doubles negative numbers',
    points: 2,
    fuel: 10e6,
    input: z.int().min(-1000).max(-1),
    examples: [-3],
    test: (n, t) => t.expect(t.code.double({ n }), hiddenReference(n)),
  })
