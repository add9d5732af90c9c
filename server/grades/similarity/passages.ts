import { fingerprintsOf, PASSAGE, runsOf } from './fingerprints'
import type { Token } from './tokenize'

/** Bounds the work on a program that repeats one line thousands of times. */
const MAX_CANDIDATES = 20

export interface Passage {
  /** The lines that hold its code. */
  left: number[]
  right: number[]
  /** Whether most of the class has the greater part of it. */
  common: boolean
}

const linesOf = (tokens: Token[]): number[] => [...new Set(tokens.map(({ line }) => line))]

/** Walks the left program, and pairs each stretch with the longest equal one on the right that is still free. */
export function findPassages(left: Token[], right: Token[], common: Set<number>): Passage[] {
  const starts = new Map<string, number[]>()
  for (const [start, run] of runsOf(right, PASSAGE).entries()) {
    if (!starts.has(run)) starts.set(run, [])
    if (starts.get(run)!.length < MAX_CANDIDATES) starts.get(run)!.push(start)
  }
  const taken = new Uint8Array(right.length)
  function lengthAt(from: number, to: number): number {
    let length = 0
    while (taken[to + length] === 0 && left[from + length]?.text === right[to + length].text) length++
    return length
  }

  const [runs, prints] = [runsOf(left, PASSAGE), fingerprintsOf(left)]
  const passages: Passage[] = []
  for (let from = 0; from < runs.length; from++) {
    const matches = (starts.get(runs[from]) ?? []).map((to) => ({ to, length: lengthAt(from, to) }))
    const [best] = matches.sort((a, b) => b.length - a.length)
    if (!best || best.length < PASSAGE) continue
    const { to, length } = best
    taken.fill(1, to, to + length)
    const inside = prints.filter(({ start }) => start >= from && start + PASSAGE <= from + length)
    passages.push({
      left: linesOf(left.slice(from, from + length)),
      right: linesOf(right.slice(to, to + length)),
      common: 2 * inside.filter(({ hash }) => common.has(hash)).length > inside.length,
    })
    from += length - 1
  }
  return passages
}
