/*
 * A dictionary that keeps a short hash of each key errs too rarely for any lookup to show it. But an exact one needs
 * another memory for each value of a key. So vary one key under the same random answers, and describe a set of memories
 * that the builds fall into. If it has M members, a fresh key lands in it with chance at most M / 2^61.
 */
import { binomialAtLeast, distinctKeys, P61, RISK_PER_TEST, sum } from 'pigeonhole/kit'
import type { T } from './contract'
import { Dictionary, type Limits } from './dictionary'

const BUILDS = 24

export function expectWholeKeys(t: T, keys: bigint[], limits: Limits): void {
  const fixed = keys.slice(1)
  const memories = (): bigint[][] =>
    distinctKeys(t.random, BUILDS)
      .filter((key) => !fixed.includes(key))
      .map((key) => new Dictionary(t, [key, ...fixed], limits).build().words)

  const studied = memories()
  const [seen, common] = [new Set<bigint>(), new Set<bigint>()]
  for (const word of studied.flatMap((words) => [...new Set(words)])) (seen.has(word) ? common : seen).add(word)
  const novel = (words: bigint[]): bigint[] => words.filter((word) => !common.has(word))
  const shapeOf = (words: bigint[]): string => words.map((word) => (common.has(word) ? word : '?')).join()

  // The bits in which the words that depend on the key differ from the first of them.
  const [first = 0n, ...rest] = studied.flatMap(novel)
  const varying = rest.reduce((mask, word) => mask | (word ^ first), 0n)
  const bits = varying.toString(2).replaceAll('0', '').length
  const sizes = new Map(studied.map((words) => [shapeOf(words), 2 ** (bits * novel(words).length)]))
  const shapes = new Map([...sizes].filter(([, size]) => size <= 2 ** 56))
  if (shapes.size === 0) return

  t.risk(RISK_PER_TEST)
  const fits = (words: bigint[]): boolean =>
    shapes.has(shapeOf(words)) && novel(words).every((word) => ((word ^ first) & ~varying) === 0n)
  const chance = sum([...shapes.values()]) / Number(P61 - BigInt(BUILDS))
  if (binomialAtLeast(memories().filter(fits).length, BUILDS, chance) <= RISK_PER_TEST) t.fail('fingerprints', { bits })
}
