import {
  allDistinct,
  cell,
  Counter,
  range,
  requireIndex,
  type Random,
  type Rng,
  type Tone,
  type View,
} from 'pigeonhole/kit'
import { bucketsOf, bucketsView, collisionsIn, hash } from '../family'
import type { Built, T, Table } from './contract'

const MAX_CALLS = 6
const MAX_DRAWN_BUCKETS = 16
const MAX_DRAWN_CELLS = 32

type Place = [bucket: number, index: number]

function cellsViews(t: T, { c, buckets }: Built, marked: Place | null, tone: Tone): View[] {
  if (buckets.length === 0 || buckets.length > MAX_DRAWN_BUCKETS) return []
  const rows = buckets.map((bucket, i) => ({
    label: bucket.cells.length > 0 ? `${i} (c = ${bucket.c})` : `${i}`,
    cells: bucket.cells
      .slice(0, MAX_DRAWN_CELLS)
      .map((key, j) => cell(key, marked?.[0] === i && marked[1] === j && tone)),
  }))
  const columns = range(Math.max(...rows.map(({ cells }) => cells.length))).map(String)
  return [{ kind: 'table', title: t.say('cells', { c }), columns, rows }]
}

export type Level = 'top' | 'bucket'

/**
 * Lets the submission build a table, and holds it to the rules. Keeping a bad multiplier fails only at the `judged`
 * level: each level has a check of its own, and any other check would meet that fault by luck.
 */
export function buildTable(t: T, keys: bigint[], p: bigint, rng: Rng, judged?: Level): Built {
  t.restartReplay()
  const built = t.code.build({ keys, p, rng })
  const m = 2 * keys.length
  t.expect(built.buckets.length, m, 'bucketCount')
  if (m === 0) return built

  const requireMultiplier = (c: bigint): void => {
    if (c < 1n || c >= p) t.fail('outside', { c })
  }
  requireMultiplier(built.c)
  const groups = bucketsOf(keys, built.c, p, m)
  const marking = (bad: bigint[]): { views: () => View[] } => ({
    views: () => [bucketsView(t.say('topLevel', { c: built.c }), groups, (key) => bad.includes(key))],
  })
  const count = collisionsIn(groups)
  if (count > m && judged === 'top') {
    t.fail('crowded', { c: built.c, count, limit: m }, marking(groups.filter(({ length }) => length > 1).flat()))
  }

  for (const [bucket, members] of groups.entries()) {
    const { c, cells } = built.buckets[bucket]
    const size = 2 * members.length ** 2
    t.expect(cells.length, size, 'wrongSize', { bucket, count: members.length }, marking(members))
    if (size === 0) continue
    requireMultiplier(c)
    const slots = bucketsOf(members, c, p, size)
    const shared = slots.findIndex(({ length }) => length > 1)
    if (shared >= 0) {
      const [key, other] = slots[shared]
      if (judged === 'bucket') t.fail('collision', { c, key, other, index: shared, bucket }, marking([key, other]))
      continue
    }
    for (const [index, [key = null]] of slots.entries()) {
      if (cells[index] === key) continue
      const views = (): View[] => cellsViews(t, built, [bucket, index], 'bad')
      t.expect(cells[index], key, 'wrongCell', { index, bucket }, { views })
    }
  }
  return built
}

/** A right table, with junk in each multiplier that does not matter. */
export function referenceTable(keys: bigint[], p: bigint, random: Random): Built {
  const drawUntil = (members: bigint[], isGood: (c: bigint) => boolean): bigint => {
    if (members.length === 0) return random.pick([0n, 1n, p])
    for (;;) {
      const c = random.bigint(1n, p - 1n)
      if (isGood(c)) return c
    }
  }
  const m = 2 * keys.length
  const top = drawUntil(keys, (c) => collisionsIn(bucketsOf(keys, c, p, m)) <= m)
  const buckets = bucketsOf(keys, top, p, m).map((members) => {
    const size = 2 * members.length ** 2
    const c = drawUntil(members, (tried) => allDistinct(members.map((key) => hash(tried, p, size, key))))
    return { c, cells: bucketsOf(members, c, p, size).map(([key = null]) => key) }
  })
  return { c: top, buckets }
}

/** The table as `contains` sees it, for one lookup. */
export function openTable(t: T, built: Built): Table {
  const calls = new Counter(MAX_CALLS)
  let touched: Place | null = null
  const bucketAt = (bucket: number): Built['buckets'][number] => {
    calls.tick()
    requireIndex(bucket, built.buckets.length)
    return built.buckets[bucket]
  }
  t.restartReplay()
  t.picture(() => cellsViews(t, built, touched, 'active'))
  return {
    m: built.buckets.length,
    c: built.c,
    size: (bucket) => bucketAt(bucket).cells.length,
    multiplier: (bucket) => bucketAt(bucket).c,
    cell(bucket, index) {
      const { cells } = bucketAt(bucket)
      requireIndex(index, cells.length)
      touched = [bucket, index]
      return cells[index]
    },
  }
}
