import {
  adversarialKeySets,
  LONGEST_BAD_LUCK,
  lookalikes,
  product,
  range,
  z,
  type Cell,
  type Label,
  type Random,
  type TableView,
} from 'pigeonhole/kit'

/** A tower of height h is on the levels 0 to h. */
export interface Tower {
  key: bigint
  height: number
}

/** Tower -1 is the head. */
export interface Place {
  tower: number
  level: number
}

export const key = z
  .bigint()
  .min(0n)
  .lt(2n ** 61n)
export const towerList = (tallest: number) =>
  z
    .array(z.object({ key, height: z.int().min(0).max(tallest) }))
    .max(64)
    .refine((list) => list.every(({ key }, i) => i === 0 || list[i - 1].key < key), 'the keys must increase')

export const topOf = (towers: readonly Tower[]): number => towers.reduce((top, { height }) => Math.max(top, height), 0)

/** The places where a search for x stands, from the top of the head to level 0. */
export function searchPlaces(towers: readonly Tower[], x: bigint): Place[] {
  const places: Place[] = []
  let tower = -1
  for (let level = topOf(towers); level >= 0; level--) {
    places.push({ tower, level })
    for (let next = tower + 1; next < towers.length && towers[next].key < x; next++) {
      if (towers[next].height >= level) places.push({ tower: (tower = next), level })
    }
  }
  return places
}

/** Keys 2, 4, 6, …, which leaves a gap on both sides of each. */
export const evenTowers = (heights: number[]): Tower[] =>
  heights.map((height, i) => ({ key: BigInt(2 * i + 2), height }))

export function tossedHeight(random: Random): number {
  let height = 0
  while (height < LONGEST_BAD_LUCK && random.coin()) height++
  return height
}

/** Every list of up to three towers of height up to 2, then longer and taller ones, each with keys to look for. */
export function* searches(random: Random, tallest: number): Generator<{ towers: Tower[]; x: bigint }> {
  for (const n of range(4)) {
    for (const heights of product(...range(n).map(() => [0, 1, 2]))) {
      for (const x of range(1, 2 * n + 2)) yield { towers: evenTowers(heights), x: BigInt(x) }
    }
  }
  for (const keys of adversarialKeySets(random, 9)) {
    const towers = keys.toSorted((a, b) => Number(a - b)).map((key) => ({ key, height: tossedHeight(random) }))
    const { key } = random.pick(towers)
    for (const x of [0n, towers[8].key, key, ...lookalikes(key).slice(0, 3)]) yield { towers, x }
  }
  // One double stands for all of these keys.
  const close = evenTowers([0, 1, 0]).map(({ key, height }) => ({ key: 2n ** 60n + key, height }))
  for (const x of range(1, 8)) yield { towers: close, x: 2n ** 60n + BigInt(x) }
  for (const x of [4n, 5n, 8n]) yield { towers: evenTowers([1, tallest, 0, tallest >> 1, 3]), x }
  // The ends of the universe, which careless code takes for "no key" or for infinity, in the list and out of it.
  const ends = [0n, 2n ** 61n - 1n]
  for (const [keys, height, x] of product([ends, [5n]], [0, 1], ends))
    yield { towers: keys.map((key) => ({ key, height })), x }
  yield { towers: evenTowers(range(64).map((i) => i % 2)), x: 127n }
}

/** One column a tower, after the head's. Nothing, where the list is too large to read. */
export function towersView(
  [title, head]: [Label, Label],
  towers: readonly Tower[],
  top: number,
  cellAt: (place: Place) => Cell,
): TableView[] {
  if (towers.length > 16 || top > 12) return []
  const rows = range(top + 1).map((level) => ({
    label: `${level}`,
    cells: range(-1, towers.length).map((tower) =>
      tower < 0 || towers[tower].height >= level ? cellAt({ tower, level }) : null,
    ),
  }))
  return [{ kind: 'table', title, columns: [head, ...towers.map(({ key }) => `${key}`)], rows: rows.reverse() }]
}
