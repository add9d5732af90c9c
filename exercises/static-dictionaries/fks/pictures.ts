import { range, wordCell, type Cell, type Memory, type TableView } from 'pigeonhole/kit'
import type { T } from './contract'
import { recordOf } from './layout'

export const MAX_DRAWN_KEYS = 10
const MAX_DRAWN_CELLS = 36

/** The memory as it stands, read through the layout. Words that are not allocated yet are left out. */
export function drawMemory(t: T, { words, touched }: Memory, m: number): TableView[] {
  const wordsFrom = (start: number, count: number): Cell[] =>
    range(start, Math.min(start + count, words.length)).map((address) =>
      wordCell(words[address], address === touched && 'active'),
    )
  const rows = range(m).map((index) => {
    const [offset, size] = words.slice(recordOf(index), recordOf(index) + 2)
    const cells = size <= MAX_DRAWN_CELLS && offset < words.length ? wordsFrom(Number(offset), Number(size)) : []
    return { label: t.say('bucket', { index }), cells: [...wordsFrom(recordOf(index), 4), ...cells] }
  })
  const cellColumns = range(Math.max(0, ...rows.map(({ cells }) => cells.length - 4))).map((i) => `[${i}]`)
  return [
    { kind: 'table', title: t.say('header'), columns: ['m', 'a', 'b'], rows: [{ cells: wordsFrom(0, 3) }] },
    {
      kind: 'table',
      title: t.say('levels'),
      columns: [t.say('offset'), t.say('size'), 'a', 'b', ...cellColumns],
      rows,
    },
  ]
}

export function drawBuckets(t: T, buckets: bigint[][], bad: bigint[]): TableView[] {
  const rows = buckets.map((keys, index) => ({
    label: t.say('bucket', { index }),
    cells: keys.map((key) => wordCell(key, bad.includes(key) && 'bad')),
  }))
  return buckets.length <= 32 ? [{ kind: 'table', title: t.say('buckets'), rows }] : []
}
