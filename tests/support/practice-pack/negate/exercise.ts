import { exercise, fn, z } from 'pigeonhole/kit'

export default exercise({
  title: 'Negate',
  difficulty: 'easy',
  functions: { negate: fn({ n: z.int() }, z.int()) },
}).check({
  id: 'negates',
  title: 'Negates',
  points: 5,
  fuel: 10e6,
  input: z.int().min(1).max(1000),
  examples: [3],
  test: (n, t) => t.expect(t.code.negate({ n }), -n),
})
