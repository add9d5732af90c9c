import { product, range, sum, type Random } from 'pigeonhole/kit'
import { allFunctions, habFamily, randomFamily, subsets, type Family } from '../families'

export interface Audit {
  family: Family
  n: number
  k: number
}

/** Independent keys, but the last of `keys` is `factor` times the sum of the others: just that set is at fault. */
function planted(u: number, n: number, keys: number[], factor: number): Family {
  const last = keys[keys.length - 1]
  const tied = (row: number[]): number => (factor * sum(keys.slice(0, -1).map((key) => row[key]))) % n
  return allFunctions(u - 1, n).map((row) => row.toSpliced(last, 0, tied(row)))
}

/** All linear functions on keys that are vectors of bits. Keys are independent exactly when their vectors are. */
function parities(bits: number, vectors: number[]): Family {
  const parity = (word: number): number => sum(range(bits).map((bit) => (word >> bit) & 1)) % 2
  return range(2 ** bits).map((mask) => vectors.map((vector) => parity(mask & vector)))
}

/** The most keys, slots or rows that the statement allows, with the only fault at the far end. */
function* largest(k: number): Generator<Audit> {
  const audit = (family: Family, n: number): Audit => ({ family, n, k })
  if (k === 1) yield* [audit(parities(1, [1, 1, 1, 1, 1, 1, 1, 0]), 2), audit(allFunctions(1, 5), 5)]
  if (k === 2) {
    for (const twin of [1, 7]) yield audit(parities(3, [1, 2, 3, 4, 5, 6, 7, twin]), 2)
    const sixty = range(15).flatMap(() => allFunctions(2, 2))
    yield* [audit(sixty.with(-2, [0, 0]), 2), audit(allFunctions(2, 4), 4)]
  }
  if (k === 3) yield* [audit([[0, 0, 1, 1, 2, 3, 3, 3]], 4), audit(parities(4, [1, 2, 4, 7, 8, 15]), 2)]
  if (k === 4) yield* [audit([[0, 0, 0, 1, 2, 2, 2, 2]], 3), audit([[4, 0, 4, 4, 4]], 5)]
}

export function* audits(random: Random, k: number): Generator<Audit> {
  const audit = (family: Family, n: number): Audit => ({ family: random.shuffled(family), n, k })
  yield audit([range(k)], k)
  for (const n of [1, 2]) yield audit([range(k).map(() => 0)], n)

  // Every bound is met with equality here, so one slot, row or cell more tips it.
  for (const n of k < 4 ? [2, 3] : [2]) {
    const all = allFunctions(k, n)
    yield* [audit(all, n), audit(all, n + 1), audit([...all, ...all], n)]
    yield* [
      audit([...all, all[0]], n),
      audit([...all, all[1]], n),
      audit(all.slice(1), n),
      audit(all.toSpliced(1, 1), n),
    ]
    for (const row of k < 3 ? range(all.length) : [1, all.length - 2]) {
      yield audit(all.with(row, all[(row + 1) % all.length]), n)
    }
  }
  yield audit(allFunctions(k + 1, 2), 2)

  // Where factor * (k - 1) is 1 modulo n, the tied key joins every collision of the others.
  for (const [u, n, factor] of [
    [[3, 2, 1]],
    [
      [4, 2, 1],
      [3, 3, 1],
      [3, 3, 2],
    ],
    [
      [5, 2, 1],
      [4, 3, 2],
    ],
    [[5, 2, 1]],
  ][k - 1]) {
    for (const keys of subsets(u, k)) yield audit(planted(u, n, keys, factor), n)
  }
  if (k <= 3) for (const n of [2, 3]) yield audit(habFamily(5, n), n)
  if (k === 2) {
    const lines = product(range(5), range(5)).map(([a, b]) => range(5).map((x) => (a * x + b) % 5))
    yield* [audit(lines, 5), audit(habFamily(3, 3), 3), audit(habFamily(4, 2), 2), audit(habFamily(7, 3, 8), 3)]
  }
  yield* largest(k)
  for (const i of range(6)) {
    const n = 2 + (i % 2)
    yield audit(randomFamily(random, random.int(1, 9), random.int(k, k + 1), n), n)
  }
}
