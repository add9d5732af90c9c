import { distinctKeys, lookalikes, P61, range } from 'pigeonhole/kit'
import type { T } from './contract'
import { Dictionary, type Limits } from './dictionary'
import { expectWholeKeys } from './fingerprints'

const CROWD = 20
const MAX_SCOUTS = 3200

/** Values that a dictionary is likeliest to take for keys: near misses, and the other words that it stores. */
function decoys(t: T, keys: bigint[], words: bigint[]): bigint[] {
  const near = keys.slice(0, 2).flatMap((key) => lookalikes(key))
  const flipped = keys.length === 1 ? range(61).map((bit) => keys[0] ^ (1n << BigInt(bit))) : []
  const strangers = distinctKeys(t.random, 3 + Math.min(150, keys.length >> 1))
  return [0n, P61 - 1n, ...near, ...flipped, ...words.slice(0, 6), ...words.slice(-2), ...strangers].filter(
    (x) => x < P61,
  )
}

export function tryKeys(t: T, keys: bigint[], limits: Limits): Dictionary {
  const dictionary = new Dictionary(t, keys, limits).open()
  for (const x of new Set([...keys, ...decoys(t, keys, dictionary.words)])) dictionary.lookUp(x)
  if (keys.length < 1000) return dictionary
  // Words remembered from earlier lookups would hide reads.
  for (const x of t.random.shuffled(keys).slice(0, 4)) {
    t.forget()
    dictionary.lookUp(x)
  }
  return dictionary
}

interface Scout {
  x: bigint
  trace: number[]
}

/** The largest group of values whose lookups agree on their first `depth` addresses. */
function largestGroup(scouts: Scout[], depth: number): bigint[] {
  const groups = new Map<string, bigint[]>()
  for (const { x, trace } of scouts) {
    const start = trace.slice(0, depth).join()
    if (!groups.get(start)?.push(x)) groups.set(start, [x])
  }
  return [...groups.values()].reduce((most, group) => (group.length > most.length ? group : most))
}

/** Many values that agree on the first address that depends on the value, and a few that agree on every address. */
function findCrowds(t: T, dictionary: Dictionary, size: number): bigint[][] {
  const scouts: Scout[] = []
  for (;;) {
    for (const x of distinctKeys(t.random, 40 + (scouts.length >> 2))) scouts.push({ x, trace: dictionary.lookUp(x) })
    const fork = scouts[0].trace.findIndex((address, i) => scouts.some(({ trace }) => trace[i] !== address))
    const [wide, deep] = [fork < 0 ? Infinity : fork + 1, Infinity].map((depth) => largestGroup(scouts, depth))
    // With more than `size` scouts to a word, some address must have drawn a whole crowd.
    const isEnough = scouts.length > Math.min(MAX_SCOUTS, size * Math.max(100, dictionary.words.length))
    if (isEnough || (wide.length >= size && deep.length >= 3)) return [wide, deep]
  }
}

/**
 * Values whose lookups read the same addresses hash alike, whatever the layout. Made keys under the same random answers,
 * they crowd one place, unless build notices and draws again.
 */
export function tryCrowds(t: T, keys: bigint[], limits: Limits): void {
  const dictionary = tryKeys(t, keys, limits)
  for (const crowd of findCrowds(t, dictionary, Math.min(CROWD, keys.length))) {
    const crafted = distinctKeys(t.random, keys.length, P61, [...crowd, ...keys])
    const crowded = new Dictionary(t, crafted, limits, true).open()
    for (const x of crafted) crowded.lookUp(x)
  }
  if (!keys.every((key) => dictionary.words.includes(key))) expectWholeKeys(t, keys, limits)
}
