import { allDistinct, cell, exercise, range, z, type Random, type TableView } from 'pigeonhole/kit'
import { POWER_OF_TWO, probeSlots, suitsScheme } from '../probing'
import { functions, messages, scheme, type Scheme, type T } from './contract'
import { Stage } from './stage'
import { probesOf, rawStepOf, situations, startOf, UNIVERSE } from './tables'

const key = z.bigint().min(0n).lt(UNIVERSE)
const m = z.int().min(1).max(32)
const sequence = z.object({ scheme, m, key }).refine(suitsScheme, POWER_OF_TWO)
type Sequence = z.output<typeof sequence>
const situation = z
  .object({ scheme, m, inserted: z.array(key).max(32), removed: z.array(key).max(32), key })
  .refine(suitsScheme, POWER_OF_TWO)
  .refine(({ m, inserted }) => allDistinct(inserted) && inserted.length <= m, 'insert at most m keys, all different')

const fuelPerCall = ({ m }: { m: number }): number => 1e6 + 10_000 * m * m
const onTables = { fuel: 300e6, fuelPerCall, input: situation, cases: situations }
const example = { scheme: 'linear' as const, m: 5, inserted: [3n, 8n, 13n], removed: [8n] }

function* sequences(random: Random, scheme: Scheme): Generator<Sequence> {
  for (const m of range(1, 33).filter((m) => suitsScheme({ scheme, m }))) {
    const everyStep = scheme === 'double' && [2, 3, 4, 6, 9, 30].includes(m)
    const small = everyStep ? range(m).map((q) => BigInt(q * m + random.int(0, m - 1))) : [0n]
    for (const key of [...small, UNIVERSE - 1n, random.below(UNIVERSE)]) yield { scheme, m, key }
  }
}

function testProbes({ scheme, m, key }: Sequence, t: T): void {
  const [seen, expected] = [t.code.probes({ scheme, m, key }), probesOf(scheme, m, key)]
  const step = rawStepOf(m, key)
  const careless = probeSlots(scheme === 'quadratic' ? 'squares' : scheme, m, startOf(m, key), step)
  const slip = scheme === 'quadratic' ? 'squareOffsets' : 'sharedFactor'
  const order = (): TableView => ({
    kind: 'table',
    title: t.say('order'),
    columns: range(m).map((i) => `i = ${i}`),
    rows: [
      { label: t.say('yours'), cells: seen.slice(0, m).map((slot, i) => cell(slot, slot !== expected[i] && 'bad')) },
      { label: t.say('right'), cells: expected.map(String) },
    ],
  })
  const values = { m, step, reached: new Set(seen).size }
  t.expect(seen, expected, `${seen}` === `${careless}` ? slip : 'wrongProbes', values, { views: () => [order()] })
}

export default exercise({ title: 'Open addressing', difficulty: 'medium', functions, messages })
  .check({
    id: 'probes',
    title: 'Linear and quadratic probe sequences',
    points: 1,
    fuel: 200e6,
    fuelPerCall,
    input: sequence,
    examples: [{ scheme: 'quadratic', m: 8, key: 13n }],
    cases: (random) => [...sequences(random, 'linear'), ...sequences(random, 'quadratic')],
    test: testProbes,
  })
  .check({
    id: 'double',
    title: 'Double hashing visits every slot',
    points: 2,
    fuel: 400e6,
    fuelPerCall,
    input: sequence,
    examples: [{ scheme: 'double', m: 8, key: 13n }],
    cases: (random) => sequences(random, 'double'),
    test: testProbes,
  })
  .check({
    id: 'contains',
    title: 'contains follows the path, past tombstones',
    points: 2,
    ...onTables,
    examples: [13n, 18n].map((key) => ({ ...example, key })),
    test(input, t) {
      const slots = new Stage(t, input)
      const slot = slots.cells.indexOf(input.key)
      slots.sets.allow(0)
      t.expect(t.code.contains({ ...input, slots }), slot >= 0, slot >= 0 ? 'missed' : 'phantom', { ...input, slot })
    },
  })
  .check({
    id: 'insert',
    title: 'insert stores a key once, whenever there is room',
    points: 3,
    ...onTables,
    examples: [13n, 18n].map((key) => ({ ...example, key })),
    test(input, t) {
      const slots = new Stage(t, input)
      const outcome = t.code.insert({ ...input, slots })
      const keys = [...new Set([...slots.keys, input.key])].slice(0, input.m)
      slots.expectKeys(keys)
      t.expect(outcome, keys.includes(input.key), 'wrongOutcome')
    },
  })
  .check({
    id: 'remove',
    title: 'remove leaves the other keys reachable',
    points: 2,
    ...onTables,
    examples: [{ ...example, key: 3n }],
    test(input, t) {
      const slots = new Stage(t, input)
      t.code.remove({ ...input, slots })
      slots.expectKeys(slots.keys.filter((key) => key !== input.key))
    },
  })
