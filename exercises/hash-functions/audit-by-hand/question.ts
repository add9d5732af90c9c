import { Fraction, question, range } from 'pigeonhole/kit'

const KEYS = ['a', 'b', 'c', 'd']
const PAIRS = ['ab', 'ac', 'ad', 'bc', 'bd', 'cd']
const FUNCTIONS = 6
const SLOTS = 3
const ALLOWED = FUNCTIONS / SLOTS

/** How many functions collide the pair. A function is the list of its values on the keys. */
function collisions(family: number[][], pair: string): number {
  const [x, y] = [...pair].map((key) => KEYS.indexOf(key))
  return family.filter((values) => values[x] === values[y]).length
}

const countsOf = (family: number[][]): number[] => PAIRS.map((pair) => collisions(family, pair))

const worstChance = (family: number[][]): Fraction => Fraction.of(Math.max(...countsOf(family)), FUNCTIONS)

const optionFor = (pair: string) => ({
  text: `$${pair[0]}$ and $${pair[1]}$`,
  correct: ({ family }: { family: number[][] }) => collisions(family, pair) > ALLOWED,
})

export default question({
  title: 'Checking a family by hand',
  difficulty: 'easy',
  messages: {
    functions: 'The slot of each key under each function',
    counts: 'The number of functions that collide each pair',
    allowed: 'This is the most that a universal family allows. Count what this family does.',
    count: 'This is a number of functions. A chance is their share of the family.',
  },
  params: (random) => ({ family: range(FUNCTIONS).map(() => KEYS.map(() => random.int(0, SLOTS - 1))) }),
  where: ({ family }) => {
    const counts = countsOf(family)
    const broken = counts.filter((count) => count > ALLOWED).length
    const areDifferent = new Set(family.map(String)).size === FUNCTIONS
    return areDifferent && broken >= 1 && broken <= 3 && counts.includes(ALLOWED)
  },
  values: ({ family }, say) => ({
    picture: {
      kind: 'table',
      title: say('functions'),
      columns: KEYS,
      rows: family.map((values, index) => ({ label: `h${index + 1}`, cells: values.map(String) })),
    },
    tally: {
      kind: 'table',
      title: say('counts'),
      columns: PAIRS.map((pair) => [...pair].join(', ')),
      rows: [{ cells: countsOf(family).map(String) }],
    },
    broken: PAIRS.filter((pair) => collisions(family, pair) > ALLOWED).map((pair) => `$(${pair[0]}, ${pair[1]})$`),
    worst: worstChance(family),
  }),
})
  .choice({
    id: 'pairs',
    title: 'The pairs that break the rule',
    points: 2,
    multiple: true,
    options: Object.fromEntries(PAIRS.map((pair) => [pair, optionFor(pair)])),
  })
  .number({
    id: 'worst',
    title: 'The largest chance of a collision',
    points: 1,
    answer: ({ family }) => worstChance(family),
    mistakes: { allowed: Fraction.of(1, SLOTS), count: ({ family }) => Math.max(...countsOf(family)) },
  })
