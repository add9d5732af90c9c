import { adversarialKeySets, distinctKeys, exercise, keysInput, P61, range, z, type Random } from 'pigeonhole/kit'
import { functions, messages, type T } from './contract'
import { Dictionary, type Limits } from './dictionary'
import { tryCrowds, tryKeys } from './trials'

const MAX_KEYS = 1200
const SHORT_MODULI = [998_244_353n, 1_000_000_007n, 2n ** 31n - 1n, 2n ** 32n + 15n, 10n ** 18n + 9n, 2n ** 60n - 1n]

const trial = z.object({ keys: keysInput(MAX_KEYS), attack: z.boolean(), sizeOnly: z.boolean().optional() })
type Trial = z.output<typeof trial>

const plain = (keys: bigint[]): Trial => ({ keys, attack: false })
const measured = (keys: bigint[]): Trial => ({ keys, attack: false, sizeOnly: true })

/** Some keys of every hostile pattern, so that no one trick suits them all. */
function mixed(random: Random, n: number): bigint[] {
  const patterns = adversarialKeySets(random, Math.ceil(n / 7), { m: n })
  return random.shuffled(distinctKeys(random, n, P61, patterns.flat()))
}

function* trials(random: Random, largest: number, crowd = 12): Generator<Trial> {
  for (const n of [0, 1, 2, 7]) yield plain(mixed(random, n))
  yield { keys: distinctKeys(random, crowd), attack: true }
  yield plain(range(40).map((i) => BigInt(40 * i)))
  yield plain(mixed(random, largest))
}

const within = (limits: Limits) => ({
  fuel: 600e6,
  /** Some hundred passes over the keys. */
  fuelPerCall: ({ keys }: Trial): number => 3e6 + 150_000 * keys.length,
  falseFailure: 1e-10,
  // A design that is just over a limit would otherwise pass or fail by the seed.
  fixedLuck: true,
  input: trial,
  examples: [plain([3n, 10n, 17n])],
  test({ keys, attack, sizeOnly }: Trial, t: T): void {
    if (sizeOnly) new Dictionary(t, keys, limits).build()
    else (attack ? tryCrowds : tryKeys)(t, keys, limits)
  },
})

export default exercise({ title: 'Design a static dictionary', difficulty: 'hard', functions, messages })
  .check({
    id: 'exact',
    title: 'Lookups are right, from the memory alone',
    points: 2,
    ...within({ wordsPerKey: 20, reads: Infinity }),
    *cases(random) {
      for (const set of [[], [0n], [P61 - 1n], [random.below(P61)], [1n, 0n]]) yield plain(set)
      for (const set of adversarialKeySets(random, 9)) yield plain(random.shuffled(set))
      yield { keys: distinctKeys(random, 6, 1000n), attack: true }
      yield { keys: [random.below(P61)], attack: true }
      yield plain([3n, 0n, 6n])
      // Keys that a modulus below 2^61 - 1 cannot part, however often build draws again.
      yield plain(SHORT_MODULI.flatMap((modulus) => [modulus, 2n * modulus]).concat(0n))
      yield plain(range(8).map((i) => BigInt(i) << 58n))
      yield plain(mixed(random, 60))
    },
  })
  .check({
    id: 'constant',
    title: 'No lookup makes more than 10 reads',
    points: 4,
    requires: ['exact'],
    ...within({ wordsPerKey: 20, reads: 10 }),
    // Ten reads tell at most 1023 keys apart by comparison, so this is the size that stops binary search.
    // And 20 keys in one bucket are what it takes for a square table to outgrow 20 words a key.
    cases: (random) => trials(random, MAX_KEYS, 20),
  })
  .check({
    id: 'compact',
    title: 'At most 3 words per key',
    points: 2,
    requires: ['constant'],
    ...within({ wordsPerKey: 3, reads: 10 }),
    *cases(random) {
      // The lookups have passed the check before, so most cases only need the build.
      for (const n of [0, 1, 2, 3, 5, 7, 9]) yield measured(mixed(random, n))
      yield { keys: distinctKeys(random, 12), attack: true }
      yield measured(range(40).map((i) => BigInt(40 * i)))
      // A table that is rounded up to a block or a power of two is at its largest just past the end of one.
      for (const n of [17, 33, 65, 129, 401, 1025]) yield measured(n < 300 ? mixed(random, n) : distinctKeys(random, n))
    },
  })
  .check({
    id: 'quick',
    title: 'No lookup makes more than 5 reads',
    points: 2,
    requires: ['constant'],
    ...within({ wordsPerKey: 20, reads: 5 }),
    cases: (random) => trials(random, 300),
  })
