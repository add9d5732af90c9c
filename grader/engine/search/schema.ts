import type { z } from 'zod'

export type Schema = z.core.$ZodType
type Definition = z.core.$ZodTypes['_zod']['def']

export interface Bounds {
  low: bigint
  high: bigint
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)
/** For a bigint and for a length that the schema leaves open. */
const DEFAULT_MAX_BIGINT = 2n ** 64n
const DEFAULT_MAX_LENGTH = 40n

export const definitionOf = (schema: Schema): Definition => schema._zod.def as Definition

function rulesOf(schema: Schema): z.core.$ZodChecks['_zod']['def'][] {
  return (schema._zod.def.checks ?? []).map((check) => (check as z.core.$ZodChecks)._zod.def)
}

/** Whether the schema has a rule that only trying can tell, such as "is a prime". */
export function isRefined(schema: Schema): boolean {
  return rulesOf(schema).some(({ check }) => ['custom', 'multiple_of'].includes(check))
}

export function isWhole(schema: Schema): boolean {
  const definitions = [schema._zod.def, ...rulesOf(schema)]
  return definitions.some((definition) => 'format' in definition && /int/.test(String(definition.format)))
}

/** The least and the greatest whole number that a schema of numbers or bigints allows. */
export function valueBounds(schema: Schema): Bounds {
  const lows: bigint[] = []
  const highs: bigint[] = []
  for (const rule of rulesOf(schema)) {
    if (rule.check !== 'greater_than' && rule.check !== 'less_than') continue
    if (!Number.isFinite(Number(rule.value))) continue
    const value = typeof rule.value === 'bigint' ? rule.value : BigInt(Math.trunc(Number(rule.value)))
    const gap = rule.inclusive ? 0n : 1n
    if (rule.check === 'greater_than') lows.push(value + gap)
    else highs.push(value - gap)
  }
  const open = definitionOf(schema).type === 'bigint' ? DEFAULT_MAX_BIGINT : MAX_SAFE
  const low = lows.length > 0 ? lows.reduce((a, b) => (a > b ? a : b)) : -open
  const high = highs.length > 0 ? highs.reduce((a, b) => (a < b ? a : b)) : open
  return { low, high: high < low ? low : high }
}

export function lengthBounds(schema: Schema): Bounds {
  let low = 0
  let high = Infinity
  for (const rule of rulesOf(schema)) {
    if (rule.check === 'min_length' || rule.check === 'min_size') low = Math.max(low, rule.minimum)
    if (rule.check === 'max_length' || rule.check === 'max_size') high = Math.min(high, rule.maximum)
    if (rule.check === 'length_equals') low = high = rule.length
  }
  return { low: BigInt(low), high: high === Infinity ? BigInt(low) + DEFAULT_MAX_LENGTH : BigInt(Math.max(low, high)) }
}

/** Every value of a boolean, an enum or a literal. */
export function choicesOf(schema: Schema): unknown[] | undefined {
  const definition = definitionOf(schema)
  if (definition.type === 'boolean') return [false, true]
  if (definition.type === 'enum') return Object.values(definition.entries)
  if (definition.type === 'literal') return definition.values
  return undefined
}
