import { adversarialKeySets, allDistinct, lookalikes, P61, range, z, type Random } from 'pigeonhole/kit'

const key = z.bigint().min(0n).lt(P61)

/** The chains before the operation, its key, and the slot that the key hashes to. */
export const tableCase = z
  .object({ table: z.array(z.array(key).max(100)).min(1).max(16), key, slot: z.int().min(0) })
  .refine(({ table, slot }) => slot < table.length, 'slot must be a slot of the table')
  .refine(({ table }) => allDistinct(table.flat()), 'the keys must be distinct')
  .refine(({ table, key, slot }) => !table.toSpliced(slot, 1).flat().includes(key), 'key may be in its own chain only')

export type TableCase = z.output<typeof tableCase>

/** The key at every place of a short chain, and absent beside keys that careless code takes for it. */
export function* tables(random: Random): Generator<TableCase> {
  const around = (chain: bigint[], spare: bigint[], key: bigint): TableCase => {
    const size = random.int(2, 5)
    const slot = random.int(0, size - 1)
    const others = (i: number): bigint[] => spare.filter((other, j) => j % size === i && other !== key)
    return { table: range(size).map((i) => (i === slot ? chain : others(i))), key, slot }
  }
  for (const length of range(6)) {
    const keys = random.shuffled(range(12)).map(BigInt)
    const chain = keys.slice(0, length)
    for (const key of keys.slice(0, length + 1)) yield around(chain, keys.slice(length), key)
  }
  for (const chain of [[], [0n], [1n], [0n, 2n, 1n], [1n, 0n, 2n], [2n, 1n, 0n]]) {
    for (const key of [0n, 1n, 2n]) yield { table: [chain], key, slot: 0 }
  }
  for (const keys of adversarialKeySets(random, 10)) {
    const [key, ...others] = random.shuffled(keys)
    const near = lookalikes(key).filter((other) => !keys.includes(other))
    const chain = [...near, ...others.slice(0, 3)]
    yield around(chain, others.slice(3), key)
    yield around(chain.toSpliced(random.int(near.length, chain.length), 0, key), others.slice(3), key)
  }
  const long = random.shuffled(range(101)).map(BigInt)
  yield { table: range(16).map((slot) => [BigInt(slot), P61 - 1n - BigInt(slot)]), key: P61 - 16n, slot: 15 }
  for (const key of [long[0], ...long.slice(-2)]) yield around(long.slice(0, -1), [], key)
}

export function* withoutOtherChains({ table, key, slot }: TableCase): Generator<TableCase> {
  for (const i of range(table.length)) {
    if (i !== slot) yield { table: table.toSpliced(i, 1), key, slot: i < slot ? slot - 1 : slot }
  }
}
