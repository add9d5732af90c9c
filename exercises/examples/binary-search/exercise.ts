import { arrayView, capability, cell, exercise, fn, product, range, requireIndex, z, type Tester } from 'pigeonhole/kit'

interface SortedList {
  readonly length: number
  compare(index: number): number
}

const SortedList = capability<SortedList>('SortedList', {
  doc: 'A list in ascending order, and a target. You see neither.',
  properties: { length: z.int() },
  methods: { compare: fn({ index: z.int() }, z.int(), '-1, 0 or 1, as that item is below, at or above the target.') },
})

const functions = {
  search: fn({ list: SortedList }, z.int(), 'The first index whose item is not below the target, or else the length.'),
}

const messages = {
  tooEarly: '{call} returned {seen}, but the right place comes later, at index {expected}.',
  tooLate: '{call} returned {seen}, but only the items before index {expected} are below the target.',
  tooMany: '{call} is one comparison too many. A list of length {length} allows {limit}.',
  list: 'Each item against the target',
}

const MAX_LENGTH = 1e9
const MAX_DRAWN = 32

/** All that comparisons can tell about a list: how many items lie below, at and above the target. */
const count = z.int().min(0)
const input = z
  .object({ below: count, equal: count, above: count })
  .refine(({ below, equal, above }) => below + equal + above <= MAX_LENGTH, 'the list is too long')
type Input = z.output<typeof input>

function expectFound(
  { below, equal, above }: Input,
  t: Tester<typeof functions, keyof typeof messages>,
  limit = Infinity,
): void {
  const length = below + equal + above
  const signAt = (index: number): number => (index < below ? -1 : index < below + equal ? 0 : 1)
  const asked: number[] = []
  const list: SortedList = {
    length,
    compare(index) {
      requireIndex(index, length)
      if (asked.push(index) > limit) t.overBudget('tooMany', { length, limit })
      return signAt(index)
    },
  }
  const drawItem = (i: number) =>
    cell('<=>'[signAt(i) + 1], i === asked.at(-1) ? 'active' : !asked.includes(i) && 'muted')
  if (length <= MAX_DRAWN) t.picture(() => [arrayView(t.say('list'), range(length).map(drawItem))])

  const seen = t.code.search({ list })
  t.expect(seen, below, seen < below ? 'tooEarly' : 'tooLate')
}

export default exercise({ title: 'Binary search', difficulty: 'easy', functions, messages })
  .check({
    id: 'answers',
    title: 'search finds the first item that is not below the target',
    points: 4,
    fuel: 20e6,
    fuelPerCall: 500_000,
    input: input.refine(({ below, equal, above }) => below + equal + above <= MAX_DRAWN, 'the list is too long'),
    examples: [{ below: 2, equal: 3, above: 1 }],
    cases: () =>
      product([...range(6), 17], range(4), [...range(4), 12]).map(([below, equal, above]) => ({ below, equal, above })),
    test: expectFound,
  })
  .check({
    id: 'comparisons',
    title: 'search halves the list with each comparison',
    points: 6,
    requires: ['answers'],
    fuel: 100e6,
    fuelPerCall: 1e6,
    input,
    *cases(random) {
      // Every answer, at a length that leaves no comparison to spare.
      for (const [below, equal] of product(range(31), [0, 1])) yield { below, equal, above: 31 - below - equal }
      for (const length of [0, 1, 2, 7, 8, 1023, 2 ** 29 - 1, MAX_LENGTH]) {
        for (const below of new Set([
          0,
          Math.min(1, length),
          Math.max(0, length - 1),
          length,
          ...range(3).map(() => random.int(0, length)),
        ])) {
          const rest = length - below
          for (const equal of new Set([0, Math.min(1, rest), rest])) yield { below, equal, above: rest - equal }
        }
      }
    },
    test(input, t) {
      const binaryDigits = 32 - Math.clz32(input.below + input.equal + input.above)
      expectFound(input, t, binaryDigits + 2)
    },
  })
