import { cell, classOf, CountingRng, exercise, expectGrowth, fn, Rng, z, type Tester } from 'pigeonhole/kit'
import { flawInKeys, type Flaw } from '../flaw'
import { play, playInTurns, playQuickly, type Structure } from '../subject'
import { badLuck, grows, set, several, SHRINKAGE, twoSlots, work, workload } from './cases'
import { messages } from './messages'
import { TabulationHash } from './provided/tabulation-hash'

const Hash = z.object({ seed: z.int() }).meta({ title: 'TabulationHash' })

const functions = {
  CuckooTable: classOf({
    params: { rng: Rng },
    fields: { slots: z.array(z.int().nullable()), h1: Hash, h2: Hash },
    methods: {
      insert: fn({ key: z.int() }, z.void()),
      contains: fn({ key: z.int() }, z.boolean()),
      remove: fn({ key: z.int() }, z.void()),
    },
  }),
}
const driver = {
  containsAfterTampering: fn({ keys: z.array(z.int()), rng: Rng }, z.tuple([z.boolean(), z.boolean()])),
}
type Rule = keyof typeof messages
type T = Tester<typeof functions & typeof driver, Rule>

const MAX_FIRST_SIZE = 64
const MAX_DRAWN_KEYS = 12

interface Table {
  slots: (number | null)[]
  slotsOf(key: number): number[]
}

function flawIn({ slots, slotsOf }: Table, keys: Set<number>): Flaw<Rule, number> | undefined {
  const held = new Map<number, number>()
  for (const [slot, key] of slots.entries()) {
    if (key === null) continue
    if (held.has(key)) return { rule: 'twice', values: { key }, at: slot }
    held.set(key, slot)
  }
  const flaw = flawInKeys(held, keys)
  if (flaw) return flaw
  for (const [key, slot] of held) {
    const [first, second] = slotsOf(key)
    if (slot !== first && slot !== second) return { rule: 'misplaced', values: { key, slot, first, second }, at: slot }
  }
  if (2 * keys.size > slots.length) return { rule: 'tooFull', values: { count: keys.size, size: slots.length } }
}

function newTable(t: T, rng: Rng, title: Rule = 'yourTable'): Structure<Rule> {
  const table = new t.code.CuckooTable({ rng })
  function read(): Table {
    const { slots, h1, h2 } = t.read(table)
    const hashes = [h1, h2].map(({ seed }) => new TabulationHash({ below: () => BigInt(seed) }))
    return { slots, slotsOf: (key) => hashes.map((hash) => hash.slot(key, slots.length)) }
  }
  const size = read().slots.length
  if (size > MAX_FIRST_SIZE) t.fail('startsLarge', { size, limit: MAX_FIRST_SIZE })
  return {
    perform: ([operation, key]) => table[operation]({ key }),
    flaw: (keys) => flawIn(read(), keys),
    draw(keys) {
      const { slots, slotsOf } = read()
      const broken = flawIn({ slots, slotsOf }, keys)?.at
      const taken = slots.flatMap((key, slot) => (key === null ? [] : { key, slot }))
      const first = Math.max(0, taken.findIndex(({ slot }) => slot === broken) + 1 - MAX_DRAWN_KEYS)
      const rows = taken.slice(first, first + MAX_DRAWN_KEYS).map(({ key, slot }) => ({
        cells: [cell(slot, 'muted'), cell(key, slot === broken && 'bad'), ...slotsOf(key).map((own) => cell(own))],
      }))
      if (taken.length > rows.length) rows.push({ cells: ['…', '…', '…', '…'] })
      return { kind: 'table', title: t.say(title), columns: [t.say('slot'), t.say('key'), 'h1', 'h2'], rows }
    },
  }
}

/** A function whose seed is 0 sends every key to slot 0. */
function unluckyRng(t: T, unluckyDraws: number[]): Rng {
  const fair = t.rng()
  return new CountingRng((n, index) => (unluckyDraws.includes(index) ? 0n : fair.below(n)))
}

export default exercise({ title: 'Cuckoo table', difficulty: 'medium', functions, driver, messages })
  .check({
    id: 'set',
    title: 'Each key is in one of its two slots',
    points: 2,
    ...set,
    test: ({ steps }, t) => play(t, newTable(t, t.rng()), steps),
  })
  .check({
    id: 'grows',
    title: 'The table grows, and is at most half full',
    points: 2,
    requires: ['set'],
    ...grows,
    test: ({ steps }, t) => play(t, newTable(t, t.rng()), steps),
  })
  .check({
    id: 'bad-luck',
    title: 'A rehash that fails loses no key',
    points: 2,
    requires: ['set'],
    ...badLuck,
    test: ({ steps, unluckyDraws }, t) => play(t, newTable(t, unluckyRng(t, unluckyDraws)), steps),
  })
  .check({
    id: 'two-slots',
    title: 'contains looks only at the two slots of its key',
    points: 1,
    requires: ['grows', 'bad-luck'],
    ...twoSlots,
    test({ keys }, t) {
      const [findsMoved, findsPlanted] = t.code.containsAfterTampering({ keys, rng: t.rng() })
      if (findsMoved) t.fail('findsMoved', { key: keys[0] })
      if (!findsPlanted) t.fail('missesPlanted')
    },
  })
  .check({
    id: 'several',
    title: 'Two tables do not disturb each other',
    points: 1,
    requires: ['grows', 'bad-luck'],
    ...several,
    test({ first, second }, t) {
      playInTurns(t, [newTable(t, t.rng(1)), newTable(t, t.rng(2), 'secondTable')], first, second)
    },
  })
  .check({
    id: 'work',
    title: 'A call takes constant time on average',
    points: 2,
    requires: ['grows', 'bad-luck'],
    ...work,
    test({ n }, t) {
      const run = (size: number, stream: string): void =>
        playQuickly(t, newTable(t, t.rng(stream)), workload(t.random, size))
      const sizes = { small: Math.ceil(n / SHRINKAGE), large: n, smallTries: 2, largeTries: 2 }
      expectGrowth(t, { ...sizes, ratio: 4 * SHRINKAGE, run })
    },
  })
