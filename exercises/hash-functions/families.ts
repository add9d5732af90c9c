import {
  allDistinct,
  cell,
  Fraction,
  product,
  range,
  z,
  type Label,
  type Random,
  type TableView,
  type Tone,
} from 'pigeonhole/kit'

/** One row a function, one column a key: `family[f][x]` is a slot. */
export type Family = number[][]

export const Family = z.array(z.array(z.int()))

export const familyCase = (maxFunctions: number, maxKeys: number): z.ZodType<Family> =>
  z
    .array(z.array(z.int().min(0).max(99)).min(1).max(maxKeys))
    .min(1)
    .max(maxFunctions)
    .refine((family) => family.every((row) => row.length === family[0].length), 'the rows must have one length')

export const keySet = z.array(z.int().min(0)).refine(allDistinct, 'the keys must be distinct')

const knownSubsets: number[][][][] = []

/** The sets of k keys below u, each in increasing order. All callers share them. */
export function subsets(u: number, k: number): readonly number[][] {
  if (k === 0) return [[]]
  const ofSize = (knownSubsets[k] ??= [])
  return (ofSize[u] ??= range(u).flatMap((last) => subsets(last, k - 1).map((keys) => [...keys, last])))
}

export function allFunctions(u: number, n: number): Family {
  return product(...range(u).map(() => range(n)))
}

/** Every h_{a,b} modulo p, on the keys below u. */
export function habFamily(p: number, n: number, u = p): Family {
  return product(range(1, p), range(p)).map(([a, b]) => range(u).map((x) => ((a * x + b) % p) % n))
}

export function randomFamily(random: Random, size: number, u: number, n: number): Family {
  return range(size).map(() => range(u).map(() => random.int(0, n - 1)))
}

export type Event = (row: number[]) => boolean

export function collide(keys: number[]): Event {
  return (row) => keys.every((key) => row[key] === row[keys[0]])
}

export function land(keys: number[], slots: number[]): Event {
  return (row) => keys.every((key, i) => row[key] === slots[i])
}

export function chanceOf(family: Family, event: Event): Fraction {
  return Fraction.of(family.filter(event).length, family.length)
}

/** Keys that refute k-universality. */
export function crowdedKeys(family: Family, n: number, k: number): number[] | undefined {
  const columns = family[0].map((_, key) => family.map((row) => row[key]))
  const isCrowded = (keys: number[]): boolean => {
    const first = columns[keys[0]]
    const last = columns[keys[k - 1]]
    let count = 0
    for (let f = 0; f < first.length; f++) {
      if (first[f] !== last[f]) continue
      let agreeing = 1
      while (agreeing < k && columns[keys[agreeing]][f] === first[f]) agreeing++
      if (agreeing === k) count++
    }
    return count * n ** (k - 1) > family.length
  }
  return subsets(family[0].length, k).find(isCrowded)
}

/** Keys and slots that refute strong k-universality. */
export function unevenKeys(family: Family, n: number, k: number): { keys: number[]; slots: number[] } | undefined {
  const outcomes = allFunctions(k, n)
  for (const keys of subsets(family[0].length, k)) {
    const counts = outcomes.map(() => 0)
    for (const row of family) counts[keys.reduce((index, key) => index * n + row[key], 0)]++
    const uneven = counts.findIndex((count) => count * outcomes.length !== family.length)
    if (uneven >= 0) return { keys, slots: outcomes[uneven] }
  }
}

const MAX_ROWS_SHOWN = 40

/** Shows nothing of a long family, since a part of it could not be counted. */
export function familyViews(
  title: Label,
  family: Family,
  toneOf: (row: number[], key: number) => Tone | false,
): TableView[] {
  if (family.length > MAX_ROWS_SHOWN) return []
  const rows = family.map((row, f) => ({ label: `h${f}`, cells: row.map((slot, key) => cell(slot, toneOf(row, key))) }))
  return [{ kind: 'table', title, columns: family[0].map((_, key) => String(key)), rows }]
}

/** Marks the keys in the rows where the event happens, and dims the other keys. */
export function eventViews(title: Label, family: Family, keys: number[], event: Event): TableView[] {
  return familyViews(title, family, (row, key) => (keys.includes(key) ? event(row) && 'active' : 'muted'))
}

/** For shrinking: the family with one key fewer. */
export function withoutKey(family: Family, key: number): Family {
  return family.map((row) => row.toSpliced(key, 1))
}
