import { exercise, fn, range, z } from 'pigeonhole/kit'

const MAX_LENGTH = 2000
const value = z.int().min(-1_000_000).max(1_000_000)

/** Every case that the statement allows. A failing case is shrunk within it. */
const input = z.object({ values: z.array(value).max(MAX_LENGTH), target: value })

function hasPair(values: number[], target: number): boolean {
  return values.some((first, i) => values.includes(target - first, i + 1))
}

export default exercise({
  title: 'A pair with a given sum',
  difficulty: 'easy',
  // The starter code and the editor's types of every language come from these signatures.
  functions: {
    hasPair: fn(
      { values: z.array(z.int()), target: z.int() },
      z.boolean(),
      'Whether the values at two different positions add up to the target.',
    ),
  },
  messages: {
    missedPair: '{call} returned false, but two of the values add up to the target.',
    inventedPair: '{call} returned true, but no values at two different positions add up to the target.',
  },
})
  .check({
    id: 'answers',
    title: 'Answers are right',
    points: 6,
    // `pigeonhole verify` prints how much of its fuel the right solutions use. Keep that under half.
    fuel: 10_000_000,
    fuelPerCall: 500_000,
    input: input.extend({ values: z.array(value).max(10) }),
    examples: [
      { values: [3, 9, 4], target: 7 },
      { values: [3, 9, 4], target: 6 },
      { values: [5, 5], target: 10 },
      { values: [], target: 0 },
    ],
    *cases(random) {
      for (const round of range(200)) {
        yield { values: range(Math.floor(round / 20)).map(() => random.int(-9, 9)), target: random.int(-12, 12) }
      }
    },
    test({ values, target }, t) {
      const expected = hasPair(values, target)
      t.expect(t.code.hasPair({ values, target }), expected, expected ? 'missedPair' : 'inventedPair')
    },
  })
  .check({
    id: 'speed',
    title: 'Long lists take near-linear time',
    points: 4,
    requires: ['answers'],
    fuel: 10_000_000,
    fuelPerCall: 5_000_000,
    input,
    *cases(random) {
      // Even values never add up to an odd target, so a search through all pairs cannot stop early.
      const evens = range(MAX_LENGTH - 1).map(() => 2 * random.int(-100_000, 100_000))
      yield { values: evens, target: 1 }
      yield { values: random.shuffled([...evens, 1 - random.pick(evens)]), target: 1 }
    },
    shrink: false,
    test({ values, target }, t) {
      const expected = hasPair(values, target)
      t.expect(t.code.hasPair({ values, target }), expected, expected ? 'missedPair' : 'inventedPair')
    },
  })
