import { affineHash, cell, range, sum, type Label, type TableView } from 'pigeonhole/kit'

const MAX_DRAWN_BUCKETS = 24

export const keysFit = ({ keys, p }: { keys: bigint[]; p: bigint }): boolean => keys.every((key) => key < p)

export const hash = (c: bigint, p: bigint, m: number, x: bigint): number => affineHash({ a: c, b: 0n, p, size: m }, x)

export function bucketsOf(keys: readonly bigint[], c: bigint, p: bigint, m: number): bigint[][] {
  const buckets = range(m).map((): bigint[] => [])
  for (const key of keys) buckets[hash(c, p, m, key)].push(key)
  return buckets
}

/** Ordered pairs. */
export const collisionsIn = (buckets: bigint[][]): number => sum(buckets.map(({ length }) => length * (length - 1)))

/** Col for c = 1, ..., p - 1. */
export function collisionsByMultiplier(keys: readonly bigint[], p: bigint, m: number): number[] {
  return range(1, Number(p)).map((c) => collisionsIn(bucketsOf(keys, BigInt(c), p, m)))
}

/** Every set of keys below p. */
export function allKeySets(p: number): bigint[][] {
  return range(p).reduce<bigint[][]>((sets, key) => [...sets, ...sets.map((set) => [...set, BigInt(key)])], [[]])
}

/** One row a bucket; of many buckets, the first that hold a key. */
export function bucketsView(title: Label, buckets: bigint[][], isBad: (key: bigint) => boolean): TableView {
  const rows = buckets
    .map((keys, index) => ({ label: `${index}`, cells: keys.map((key) => cell(key, isBad(key) && 'bad')) }))
    .filter(({ cells }) => cells.length > 0 || buckets.length <= MAX_DRAWN_BUCKETS)
  return { kind: 'table', title, rows: rows.slice(0, MAX_DRAWN_BUCKETS) }
}
