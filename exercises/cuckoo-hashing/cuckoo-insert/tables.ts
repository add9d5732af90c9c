import { allDistinct, distinctKeys, lookalikes, range, z, type Random } from 'pigeonhole/kit'

export const UNIVERSE = 2n ** 61n

const index = z.int().min(0)
const hashed = z.object({
  key: z
    .bigint()
    .min(0n)
    .max(UNIVERSE - 1n),
  h1: index,
  h2: index,
})
const scene = z.object({
  size: z.int().min(2).max(1000),
  table: z.array(hashed.extend({ slot: index })).max(500),
  ...hashed.shape,
})

/** A filled table, and the key that the operation is about. */
export type Scene = z.output<typeof scene>

function isLawful({ size, table, key, h1, h2 }: Scene, extraKeys: number): boolean {
  const stored = table.find((entry) => entry.key === key)
  return (
    allDistinct(table.map((entry) => entry.key)) &&
    allDistinct(table.map((entry) => entry.slot)) &&
    table.every((entry) => entry.slot === entry.h1 || entry.slot === entry.h2) &&
    [{ h1, h2 }, ...table].every((entry) => entry.h1 < size && entry.h2 < size) &&
    (!stored || (stored.h1 === h1 && stored.h2 === h2)) &&
    2 * (table.length + (stored ? 0 : extraKeys)) <= size
  )
}

const LAW =
  'each key has one h1 and one h2 below size and sits alone in one of them, and the table is at most half full'
export const queryCase = scene.refine((input) => isLawful(input, 0), LAW)
export const insertCase = scene
  .extend({ maxKicks: z.int().min(8).max(1000), badDraws: z.int().min(0).max(4) })
  .refine((input) => isLawful(input, 1), LAW)
export type Insertion = z.output<typeof insertCase>

/** Where a stored key sits, and its other slot. */
type Seat = [slot: number, other: number]

/** Small keys, or ones that careless arithmetic confuses. Key 0 is often among them. */
function keysFor(random: Random, n: number): bigint[] {
  const large = random.bigint(2n ** 60n, UNIVERSE - 1n)
  if (random.coin()) return random.shuffled(range(n).map(BigInt))
  const first = [large, ...lookalikes(large, UNIVERSE), 0n, UNIVERSE - 1n]
  return random.shuffled(distinctKeys(random, n, UNIVERSE, first))
}

/** Scatters the slots, and tosses for which of a stored key's two is its h1. */
export function sceneOf(random: Random, seats: Seat[], [h1, h2]: [number, number], minSize = 0): Scene {
  const size = Math.max(
    minSize,
    2 * seats.length + 2,
    h1 + 1,
    h2 + 1,
    ...seats.map(([slot, other]) => Math.max(slot, other) + 1),
  )
  const place = random.shuffled(range(size))
  const [key, ...keys] = keysFor(random, seats.length + 1)
  const table = seats.map(([slot, other], i) => {
    const ends = random.shuffled([place[slot], place[other]])
    return { key: keys[i], h1: ends[0], h2: ends[1], slot: place[slot] }
  })
  return { size, table, key, h1: place[h1], h2: place[h2] }
}

/** n stored keys crowded onto few slots, so that loops, parallel edges and cycles are the rule. */
export function crowded(random: Random, n: number, minSize = 0): Scene {
  const anySlot = (): number => random.int(0, n + random.int(0, 1))
  return sceneOf(
    random,
    range(n).map((slot) => [slot, anySlot()]),
    [anySlot(), anySlot()],
    minSize,
  )
}

/** The same scene about one of its stored keys. */
export function aboutStored(random: Random, input: Scene): Scene {
  if (input.table.length === 0) return input
  const { key, h1, h2 } = random.pick(input.table)
  return { ...input, key, h1, h2 }
}

/** A run of keys, each evicted into the next one's slot. It ends in a free slot, or in a cycle of its last `cycle` keys. */
export interface Chain {
  keys: number
  cycle?: number
}

/** A chain behind each slot of the new key. A long chain into a loop, then a short free one, is the longest walk. */
export function twoChains(random: Random, first: Chain, second: Chain): Scene {
  const seats = (start: number, { keys, cycle }: Chain): Seat[] =>
    range(keys).map((i) => [start + i, i === keys - 1 && cycle ? start + keys - cycle : start + i + 1])
  const gap = first.keys + 1
  return sceneOf(random, [...seats(0, first), ...seats(gap, second)], [0, gap])
}

/** The same scene on as few slots as it can have, with the keys numbered from 0, then from 1. */
export function* tidied<T extends Scene>(input: T): Generator<T> {
  const used = [...new Set([input, ...input.table].flatMap(({ h1, h2 }) => [h1, h2]))]
  const move = <E extends Pick<Scene, 'h1' | 'h2'>>(entry: E): E => ({
    ...entry,
    h1: used.indexOf(entry.h1),
    h2: used.indexOf(entry.h2),
  })
  const table = input.table.map((entry) => ({ ...move(entry), slot: used.indexOf(entry.slot) }))
  yield { ...move(input), table, size: Math.max(used.length, 2 * table.length + 2) }
  const keys = [...new Set([...input.table, input].map(({ key }) => key))].sort((a, b) => Number(a - b))
  for (const start of [10, 0]) {
    const rename = <E extends Pick<Scene, 'key'>>(entry: E): E => ({
      ...entry,
      key: BigInt(start + keys.indexOf(entry.key)),
    })
    if (keys[keys.length - 1] >= start + keys.length) yield { ...rename(input), table: input.table.map(rename) }
  }
}
