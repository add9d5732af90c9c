import { cell, question, range } from 'pigeonhole/kit'

interface Key {
  key: number
  h1: number
  h2: number
}

interface Params {
  size: number
  keys: Key[]
}

type Table = (Key | null)[]

interface Insertion {
  key: number
  /** Such as `17 → 3`: a key, and the slot that it goes to. */
  writes: string[]
  cells: (number | null)[]
  isComplete: boolean
}

interface Rule {
  firstSlot: (key: Key, table: Table) => number
  /** After this many writes, an insertion drops the key in hand. */
  maxWrites: number
}

const RIGHT: Rule = { firstSlot: ({ h1 }) => h1, maxWrites: 5 }

function insertAll({ size, keys }: Params, rule = RIGHT): Insertion[] {
  const table: Table = range(size).map(() => null)
  return keys.map((newKey) => {
    const writes: string[] = []
    let inHand: Key | null = newKey
    let slot = rule.firstSlot(newKey, table)
    while (inHand && writes.length < rule.maxWrites) {
      const evicted: Key | null = table[slot]
      table[slot] = inHand
      writes.push(`${inHand.key} → ${slot}`)
      if (evicted) slot = slot === evicted.h1 ? evicted.h2 : evicted.h1
      inHand = evicted
    }
    return { key: newKey.key, writes, cells: table.map((held) => held?.key ?? null), isComplete: !inHand }
  })
}

const finalCells = (params: Params, rule: Rule): (number | null)[] =>
  insertAll(params, rule)[params.keys.length - 1].cells

/** A mistake in the choice of the first slot. It may need more writes than the right rule, but never more than 2n. */
const startingAt = (params: Params, firstSlot: Rule['firstSlot']): (number | null)[] =>
  finalCells(params, { firstSlot, maxWrites: 2 * params.keys.length })

export default question({
  title: 'Cuckoo insertion by hand',
  difficulty: 'medium',
  messages: {
    slots: 'The two slots of each key',
    history: 'Each new key, and the table after its insertion',
    insert: 'Insert {{key}}.',
    moved: 'Keys go to slots in this order: {{writes}}.',
    prefersFree: 'Here a new key takes h2 when that is free and h1 is not. It must go to h1, and evict the key there.',
    startsAtSecond: 'Here the new keys go to h2. They go to h1.',
    oneEviction: 'A key is lost here. An evicted key can evict another one, which must then move too.',
  },
  params: (random): Params => {
    const size = random.int(7, 9)
    const keys = random.shuffled(range(10, 100)).slice(0, 6)
    return {
      size,
      keys: keys.map((key) => {
        const [h1, h2] = random.shuffled(range(size))
        return { key, h1, h2 }
      }),
    }
  },
  where: (params) => {
    const insertions = insertAll(params)
    const evictions = insertions.map(({ writes }) => writes.length - 1).filter((count) => count > 0)
    return insertions.every(({ isComplete }) => isComplete) && evictions.length >= 2 && Math.max(...evictions) >= 2
  },
  values: (params, say) => ({
    last: params.size - 1,
    order: params.keys.map(({ key }) => key),
    picture: {
      kind: 'table',
      title: say('slots'),
      columns: params.keys.map(({ key }) => String(key)),
      rows: [
        { label: 'h1', cells: params.keys.map(({ h1 }) => cell(h1)) },
        { label: 'h2', cells: params.keys.map(({ h2 }) => cell(h2)) },
      ],
    },
    moves: insertAll(params)
      .map(({ writes }, index) => `${index + 1}. ${writes.join(', ')}`)
      .join('\n'),
    tables: {
      kind: 'table',
      title: say('history'),
      columns: range(params.size).map(String),
      rows: insertAll(params).map(({ key, cells }) => ({
        label: String(key),
        cells: cells.map((held) => cell(held, held === key && 'active')),
      })),
    },
  }),
}).table({
  id: 'table',
  title: 'The table after all insertions',
  points: 3,
  trace: (params, say) =>
    insertAll(params).map(({ key, writes, cells }) => ({
      text: say('insert', { key }),
      outcome: say('moved', { writes: writes.join(', ') }),
      cells,
    })),
  mistakes: {
    prefersFree: (params) => startingAt(params, ({ h1, h2 }, table) => (table[h1] && !table[h2] ? h2 : h1)),
    startsAtSecond: (params) => startingAt(params, ({ h2 }) => h2),
    oneEviction: (params) => finalCells(params, { ...RIGHT, maxWrites: 2 }),
  },
})
