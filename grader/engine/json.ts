import { z } from 'zod'
import { storable } from '../message'
import type { Json } from '../report'

/** A case as JSON. Bigints and infinities become strings, a set a list, and a map a list of pairs. */
export function toJson(value: unknown): Json {
  if (typeof value === 'bigint') return value.toString()
  if (typeof value === 'string') return storable(value)
  if (value === Infinity || value === -Infinity) return String(value)
  if (Array.isArray(value)) return value.map(toJson)
  if (value instanceof Set || value instanceof Map) return [...value].map(toJson)
  if (typeof value === 'object' && value !== null) {
    const present = Object.entries(value).filter(([, field]) => field !== undefined)
    return Object.fromEntries(present.map(([name, field]) => [name, toJson(field)]))
  }
  return (value ?? null) as Json
}

/** Undoes `toJson` wherever the schema expects such a value, and leaves all else for the schema to judge. */
export function fromJson(schema: z.core.$ZodType, json: unknown): unknown {
  if (schema instanceof z.ZodBigInt) {
    if (typeof json === 'string' && /^-?\d{1,5000}n?$/.test(json.trim())) return BigInt(json.replace('n', ''))
    return Number.isSafeInteger(json) ? BigInt(json as number) : json
  }
  if (schema instanceof z.ZodNullable || schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    return fromJson(schema.unwrap(), json)
  }
  if (schema instanceof z.ZodLiteral && (json === 'Infinity' || json === '-Infinity')) {
    return schema.values.has(Number(json)) ? Number(json) : json
  }
  if (schema instanceof z.ZodLazy) return fromJson(schema._zod.innerType, json)
  if (schema instanceof z.ZodPipe) return fromJson(schema.in, json)
  if (schema instanceof z.ZodUnion) {
    const fitting = schema.options.find((option) => z.safeParse(option, fromJson(option, json)).success)
    return fitting ? fromJson(fitting, json) : json
  }
  if (Array.isArray(json)) {
    if (schema instanceof z.ZodArray) return json.map((item) => fromJson(schema.element, item))
    if (schema instanceof z.ZodSet) return new Set(json.map((item) => fromJson(schema.def.valueType, item)))
    if (schema instanceof z.ZodMap && json.every((pair) => Array.isArray(pair) && pair.length === 2)) {
      return new Map(json.map(([key, value]) => [fromJson(schema.keyType, key), fromJson(schema.valueType, value)]))
    }
    if (schema instanceof z.ZodTuple) return json.map((item, i) => fromJson(schema.def.items[i] ?? z.unknown(), item))
  } else if (schema instanceof z.ZodObject && typeof json === 'object' && json !== null) {
    const fields = Object.entries(json).filter(([name]) => Object.hasOwn(schema.shape, name))
    return Object.fromEntries(fields.map(([name, field]) => [name, fromJson(schema.shape[name], field)]))
  }
  return json
}

/** Parses a case. A refinement that trips over a value which an earlier rule refused counts as a refusal too. */
export function parseCase(
  schema: z.ZodType,
  value: unknown,
): { input: unknown } | { problem: string; issue?: z.core.$ZodIssue } {
  try {
    const parsed = schema.safeParse(value, { reportInput: true })
    if (parsed.success) return { input: parsed.data }
    const [issue] = parsed.error.issues
    const { path, message } = issue
    return { problem: path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message, issue }
  } catch (error) {
    return { problem: error instanceof Error ? error.message : String(error) }
  }
}
