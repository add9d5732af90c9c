import { Fraction, type FractionLike } from '../kit/fraction'

/** Deep equality of plain data. Integers compare by value across `number` and `bigint`, and so do fractions. */
export function isEqual(seen: unknown, expected: unknown): boolean {
  if (seen === expected) return true
  if (seen === null || expected === null) return false
  if (expected instanceof Fraction) return expected.equals(seen as FractionLike)
  if (isNumeric(seen) && isNumeric(expected)) return seen <= expected && seen >= expected
  if (typeof seen !== 'object' || typeof expected !== 'object') return false
  if (Array.isArray(expected)) {
    return Array.isArray(seen) && seen.length === expected.length && expected.every((item, i) => isEqual(seen[i], item))
  }
  if (expected instanceof Set) {
    return seen instanceof Set && seen.size === expected.size && [...expected].every((item) => seen.has(item))
  }
  if (expected instanceof Map) {
    if (!(seen instanceof Map) || seen.size !== expected.size) return false
    return [...expected].every(([key, value]) => seen.has(key) && isEqual(seen.get(key), value))
  }
  if (Object.getPrototypeOf(expected) !== Object.prototype) throw new Error('t.expect compares plain data only')
  const fields = Object.entries(expected)
  const other = seen as Record<string, unknown>
  return Object.keys(other).length === fields.length && fields.every(([name, value]) => isEqual(other[name], value))
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}
