import {
  adversarialKeySets,
  distinctKeys,
  exercise,
  expectGrowth,
  keysInput,
  LONGEST_BAD_LUCK,
  product,
  range,
  z,
} from 'pigeonhole/kit'
import type { Random } from 'pigeonhole/kit'
import { functions, messages, type T } from './contract'
import { ScriptedFamily, type Clash, type Script } from './family'

const index = z.int().min(0)
const script = z
  .object({
    keys: keysInput(300).min(1),
    bad: z.array(z.object({ first: index, second: index, cell: index })).max(LONGEST_BAD_LUCK),
  })
  .refine(
    ({ keys: { length: n }, bad }) =>
      bad.every(({ first, second, cell }) => first < second && second < n && cell < n * n),
    'each bad function needs first < second < n and cell < n * n',
  )

function clash(random: Random, n: number): Clash {
  const second = random.int(1, n - 1)
  return { first: random.int(0, second - 1), second, cell: random.int(0, n * n - 1) }
}

function* scripts(random: Random): Generator<Script> {
  yield { keys: [0n], bad: [] }
  for (const n of [2, 3, 4]) {
    const pairs = product(range(n), range(n)).filter(([first, second]) => first < second)
    // Key 0 takes every place in turn, and so each side of every collision.
    for (const zero of range(n)) {
      const keys = range(n).map((i) => BigInt((i + n - zero) % n))
      yield { keys, bad: [] }
      for (const [first, second] of pairs) {
        for (const cell of zero === 0 ? [0, 1, n * n - 1] : [1]) yield { keys, bad: [{ first, second, cell }] }
      }
    }
  }
  for (const [i, keys] of adversarialKeySets(random, 9).entries())
    yield { keys, bad: range(i).map(() => clash(random, 9)) }
  const ends = [
    { first: 0, second: 69, cell: 4899 },
    { first: 68, second: 69, cell: 0 },
  ]
  yield { keys: distinctKeys(random, 70), bad: ends }
  // The ends of a long list, in cells beyond 16 bits.
  yield { keys: distinctKeys(random, 300), bad: [{ first: 0, second: 299, cell: 89_999 }] }
  yield { keys: [5n, 8n], bad: range(LONGEST_BAD_LUCK).map(() => clash(random, 2)) }
}

function play(t: T, input: Script, mayDrawOn: boolean): void {
  const family = new ScriptedFamily(t, input, mayDrawOn)
  family.expectPerfect(t.code.findPerfect({ keys: input.keys, family }))
}

const scripted = {
  fuel: 400e6,
  fuelPerCall: ({ keys: { length: n }, bad }: Script): number =>
    (bad.length + 40) * (50_000 + 2000 * n * Math.min(n, 100)),
  input: script,
  examples: [{ keys: [3n, 10n, 17n], bad: [{ first: 0, second: 2, cell: 4 }] }],
  cases: scripts,
}

export default exercise({ title: 'A square table', difficulty: 'easy', functions, messages })
  .check({
    id: 'perfect',
    title: 'The function has no collision, even after bad luck',
    points: 5,
    ...scripted,
    test: (input, t) => play(t, input, true),
  })
  .check({
    id: 'first',
    title: 'The first good function is kept',
    points: 2,
    requires: ['perfect'],
    ...scripted,
    test: (input, t) => play(t, input, false),
  })
  .check({
    id: 'growth',
    title: 'A try takes near-linear time',
    points: 3,
    requires: ['perfect'],
    fuel: 300e6,
    fuelPerCall: 100e6,
    input: z.object({ n: z.literal(4800) }),
    cases: () => [{ n: 4800 as const }],
    test({ n }, t) {
      const keys = distinctKeys(t.random, n)
      // Eight times the keys: a set takes 8 times the fuel, sorting about 11, all pairs up to 64.
      const run = (size: number): void => play(t, { keys: keys.slice(0, size), bad: [] }, true)
      expectGrowth(t, { small: n / 8, large: n, ratio: 16, run })
    },
  })
