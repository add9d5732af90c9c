import { callback, exercise, fn, mod, z, type Tester } from 'pigeonhole/kit'
import { Chains, LinkedChains } from './chains'
import { tableCase, tables, withoutOtherChains, type TableCase } from './tables'

const Hash = callback<(key: bigint) => number>(fn({ key: z.int64() }, z.int()))
const params = { chains: Chains, h: Hash, key: z.int64() }
const functions = {
  contains: fn(params, z.boolean(), 'Whether the key is in the chain of slot h(key).'),
  insert: fn(params, z.void(), 'Adds the key, unless it is there already.'),
  remove: fn(params, z.void(), 'Takes the key out, if it is there.'),
}
const messages = {
  otherChain: '{call} touches the chain of slot {other}, but the key hashes to slot {slot}.',
  noSuchNode: '{call} uses the node {node}, which does not exist. Nodes come from head, next and create.',
  containsWrites: '{call} makes a change, but contains may only read.',
  missed: '{call} says no, but the key is in the chain of slot {slot}.',
  imagined: '{call} says yes, but the key is not in the table.',
  cycle: 'After {call} the chain runs in a circle and has no end.',
  duplicate: 'After {call} the chain holds the key {key} more than once.',
  lostKey: 'After {call} the key {key} is gone: no link leads to its node any more.',
  notInserted: 'After {call} the key is not in its chain. A new node has to be linked in.',
  notRemoved: 'After {call} the key is still in its chain.',
  strayKey: 'After {call} the chain holds the key {key}, which nobody inserted.',
  chains: 'The chain of each slot, as key (#node)',
}
type T = Tester<typeof functions, keyof typeof messages>

function stage({ table, key, slot }: TableCase, t: T, readOnly: boolean) {
  const chains = new LinkedChains(t, table, slot, readOnly)
  const h = (x: bigint): number => {
    const home = x === key ? slot : table.findIndex((chain) => chain.includes(x))
    return home >= 0 ? home : Number(mod(x, BigInt(table.length)))
  }
  t.picture(() => [chains.view(t.say('chains'))])
  return { chains, h, key }
}

function change(operation: 'insert' | 'remove', input: TableCase, t: T): void {
  const args = stage(input, t, false)
  t.code[operation](args)
  const { keys, loopsTo } = args.chains.walk(input.slot)
  const others = input.table[input.slot].filter((key) => key !== input.key)
  if (loopsTo !== null) t.fail('cycle')
  for (const key of others) if (!keys.includes(key)) t.fail('lostKey', { key })
  for (const [i, key] of keys.entries()) {
    if (keys.indexOf(key) < i) t.fail('duplicate', { key })
    if (key !== input.key && !others.includes(key)) t.fail('strayKey', { key })
  }
  if (operation === 'insert' && !keys.includes(input.key)) t.fail('notInserted')
  if (operation === 'remove' && keys.includes(input.key)) t.fail('notRemoved')
}

const onTables = {
  fuel: 100e6,
  fuelPerCall: ({ table, slot }: TableCase) => 1e6 + 100_000 * table[slot].length,
  input: tableCase,
  examples: [7n, 5n].map((key) => ({ table: [[9n], [4n, 7n, 1n], []], key, slot: 1 })),
  cases: tables,
  shrink: withoutOtherChains,
}

export default exercise({ title: 'Hashing with chains', difficulty: 'easy', functions, messages })
  .check({
    id: 'contains',
    title: 'contains searches one chain',
    points: 3,
    ...onTables,
    test(input, t) {
      const expected = input.table[input.slot].includes(input.key)
      t.expect(t.code.contains(stage(input, t, true)), expected, expected ? 'missed' : 'imagined', { slot: input.slot })
    },
  })
  .check({
    id: 'insert',
    title: 'insert adds a key once',
    points: 3,
    ...onTables,
    test: (input, t) => change('insert', input, t),
  })
  .check({
    id: 'remove',
    title: 'remove takes out the key and keeps its neighbours',
    points: 4,
    ...onTables,
    test: (input, t) => change('remove', input, t),
  })
