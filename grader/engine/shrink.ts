import type { Check } from '../kit/exercise'
import { parseCase, toJson } from './json'

/** Bounds the work on candidates that the schema refuses, which cost no fuel. */
const MAX_CANDIDATES = 4000

/**
 * Walks to ever smaller cases for as long as one still fails. After a success it goes on from the same place in the
 * list of candidates, since the ones before it have just been seen to pass.
 */
export function shrink(
  check: Check,
  start: unknown,
  stillFails: (input: unknown) => boolean,
  mayGoOn: () => boolean,
): unknown {
  if (check.shrink === false) return start
  const seen = new Set([JSON.stringify(toJson(start))])
  // Making and comparing a candidate takes time in proportion to its size.
  let candidatesLeft = Math.min(MAX_CANDIDATES, Math.ceil(2_000_000 / [...seen][0].length))
  let best = start
  let skip = 0
  for (;;) {
    let position = 0
    const before = best
    for (const candidate of candidates(check, best)) {
      if (position++ < skip) continue
      if (candidatesLeft-- <= 0 || !mayGoOn()) return best
      const text = JSON.stringify(toJson(candidate))
      if (seen.has(text)) continue
      seen.add(text)
      if ('problem' in parseCase(check.input, candidate) || !stillFails(candidate)) continue
      best = candidate
      break
    }
    if (best === before && skip === 0) return best
    skip = best === before ? 0 : Math.max(0, position - 3)
  }
}

function* candidates(check: Check, input: unknown): Generator<unknown> {
  if (check.shrink) yield* check.shrink(input)
  yield* variants(input, shorter)
  yield* variants(input, simpler)
}

/** The value with one part of it changed by `change`. */
function* variants(value: unknown, change: (part: unknown) => Iterable<unknown>): Generator<unknown> {
  yield* change(value)
  if (value instanceof Set) {
    for (const items of variants([...value], change)) yield new Set(items as unknown[])
  } else if (value instanceof Map) {
    for (const pairs of variants([...value], change) as Iterable<[unknown, unknown][]>) {
      if (pairs.every((pair) => pair.length === 2)) yield new Map(pairs)
    }
  } else if (Array.isArray(value)) {
    for (const [i, item] of value.entries()) for (const other of variants(item, change)) yield value.with(i, other)
  } else if (typeof value === 'object' && value !== null) {
    for (const [name, field] of Object.entries(value)) {
      for (const other of variants(field, change)) yield { ...value, [name]: other }
    }
  }
}

function* shorter(value: unknown): Generator<unknown> {
  if (typeof value === 'string') {
    for (const characters of shorter([...value])) yield (characters as string[]).join('')
  } else if (Array.isArray(value)) {
    for (let size = value.length; size >= 1; size >>= 1) {
      for (let from = 0; from < value.length; from += size) yield value.toSpliced(from, size)
    }
  }
}

function* simpler(value: unknown): Generator<unknown> {
  if (value === true) yield false
  else if (typeof value === 'bigint') yield* nearerToZero(value)
  else if (Number.isSafeInteger(value)) for (const other of nearerToZero(BigInt(value as number))) yield Number(other)
}

/** Small numbers first, then round ones with ever more digits, then the close neighbours. */
function* nearerToZero(value: bigint): Generator<bigint> {
  if (value < 0n) {
    yield -value
    for (const size of nearerToZero(-value)) yield -size
    return
  }
  for (let small = 0n; small < value && small < 8n; small++) yield small
  if (value <= 8n) return
  for (const round of [10n, 100n, 1000n, 2n ** 16n, 2n ** 31n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 64n]) {
    if (round < value) yield round
  }
  yield value / 2n
  if (value < 2n ** 16n) yield* [value - value / 4n, value - 2n, value - 1n]
}
