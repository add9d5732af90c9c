import { callback, exercise, fn, product, range, z, type Tester } from 'pigeonhole/kit'
import { Box, MOODS } from './box'

const enough = ({ n, k }: { n: number; k: number }): number => n * (k - 1) + 1
const boxCase = (maxUniverse: bigint) =>
  z
    .object({
      n: z.int().min(1).max(20),
      k: z.int().min(1).max(20),
      universe: z.bigint().max(maxUniverse),
      box: z.enum(MOODS),
    })
    .refine((input) => input.universe >= enough(input), 'universe must be at least n(k-1)+1')
type BoxCase = z.output<ReturnType<typeof boxCase>>

const Hash = callback<(key: bigint) => number>(fn({ key: z.uint64() }, z.int()))
const functions = {
  collide: fn(
    { h: Hash, n: z.int(), k: z.int(), universe: z.bigint() },
    z.array(z.uint64()),
    'k different keys in [0, universe) that h sends to one slot.',
  ),
}
const messages = {
  askedOutside: '{call} asks about a key outside the universe, which runs from 0 to {last}.',
  returnedOutside: '{call} returned the key {key}, but the universe runs from 0 to {last}.',
  tooManyCalls: '{call} is one call too many: n(k−1)+1 = {limit} calls are always enough.',
  wrongCount: '{call} has to return exactly k = {k} keys, but its list has length {count}.',
  repeatedKey: '{call} returned the key {key} more than once. The keys must be different.',
  neverAsked:
    '{call} returned the key {key} without asking h about it, and h sends it to another slot than the key {other}. Nothing is known about h in advance.',
  apart: '{call} returned keys that do not collide: h({key}) = {slot}, but h({other}) = {otherSlot}.',
  slots: 'The keys asked about so far, by slot',
}

function play(input: BoxCase, t: Tester<typeof functions, keyof typeof messages>, limit: number): void {
  const { n, k, universe } = input
  const box = new Box(n, input.box, t.random)
  const last = universe - 1n
  let calls = 0
  let latest: bigint[] = []
  const h = (key: bigint): number => {
    if (key < 0n || key > last) t.fail('askedOutside', { last })
    if (++calls > limit) t.overBudget('tooManyCalls', { limit })
    latest = [key]
    return box.slotOf(key)
  }
  if (n * k <= 100) t.picture(() => [box.view(t.say('slots'), latest)])

  const keys = t.code.collide({ h, n, k, universe })
  if (keys.length !== k) t.fail('wrongCount', { k, count: keys.length })
  for (const [i, key] of keys.entries()) {
    if (key < 0n || key > last) t.fail('returnedOutside', { key, last })
    if (keys.indexOf(key) < i) t.fail('repeatedKey', { key })
  }
  if (n === 1 || k === 1) return
  // The box is still free to send a key that it never saw to any slot, and so parts it from the rest.
  const unasked = keys.findIndex((key) => !box.slots.has(key))
  if (unasked >= 0) t.fail('neverAsked', { key: keys[unasked], other: keys.at(unasked - 1) })
  const [key, slot] = [keys[0], box.slotOf(keys[0])]
  const other = keys.find((other) => box.slotOf(other) !== slot)
  if (other === undefined) return
  const views = () => [box.view(t.say('slots'), keys)]
  t.fail('apart', { key, slot, other, otherSlot: box.slotOf(other) }, { views })
}

export default exercise({ title: 'Every function has a bad set', difficulty: 'easy', functions, messages })
  .check({
    id: 'collide',
    title: 'collide finds k keys that share a slot',
    points: 5,
    fuel: 150e6,
    fuelPerCall: ({ universe }) => 2e6 + 200_000 * Number(universe),
    input: boxCase(400n),
    examples: [{ n: 3, k: 3, universe: 10n, box: 'level' }],
    *cases(random) {
      for (const [k, n, box] of product(range(1, 5), range(1, 5), MOODS)) {
        const least = enough({ n, k })
        yield { n, k, universe: BigInt(least), box }
        if (box === 'level') yield { n, k, universe: BigInt(least + random.int(1, 8)), box }
      }
      yield { n: 20, k: 2, universe: 21n, box: 'level' as const }
      yield { n: 2, k: 20, universe: 39n, box: 'level' as const }
    },
    test: (input, t) => play(input, t, Infinity),
  })
  .check({
    id: 'calls',
    title: 'collide needs at most n(k−1)+1 calls',
    points: 5,
    requires: ['collide'],
    fuel: 300e6,
    fuelPerCall: (input) => 2e6 + 200_000 * enough(input),
    input: boxCase(2n ** 64n),
    examples: [{ n: 3, k: 3, universe: 1000n, box: 'level' }],
    *cases(random) {
      for (const [k, n] of product(range(1, 4), range(1, 4))) yield { n, k, universe: 100n, box: 'level' as const }
      for (const [n, k] of [
        [1, 20],
        [20, 1],
        [20, 2],
      ]) {
        for (const universe of [BigInt(enough({ n, k })), 2n ** 32n, 2n ** 53n + 1n])
          yield { n, k, universe, box: 'level' as const }
      }
      for (const i of range(6)) {
        const [n, k] = [random.int(2, 12), random.int(2, 8)]
        yield { n, k, universe: i % 2 ? BigInt(enough({ n, k })) : random.bigint(100n, 2n ** 64n), box: MOODS[i % 3] }
      }
      yield { n: 20, k: 20, universe: 2n ** 64n, box: 'level' as const }
    },
    test: (input, t) => play(input, t, enough(input)),
  })
