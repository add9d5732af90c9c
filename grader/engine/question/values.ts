/** Turns what an author's functions return into what texts show. */
import { Fraction } from '../../kit/fraction'
import type { Say } from '../../kit/question'
import { makeMessage, type Catalogue, type Message } from '../../message'
import type { Label, View } from '../../picture'
import { asTemplate, noSuchValue, parameterFor, placeholdersOf, type Value } from '../../questions/placeholders'

const EMPTY = '·'

const has = (value: unknown, field: string): boolean => typeof value === 'object' && value !== null && field in value
const isMessage = (value: unknown): value is Message => has(value, 'key') && has(value, 'params') && has(value, 'text')
const isView = (value: unknown): value is View => has(value, 'kind') && has(value, 'title')

/** Undefined for anything but a finite number, a bigint, a string or a fraction. */
export function scalarText(value: unknown): string | undefined {
  const isScalar =
    Number.isFinite(value) || typeof value === 'bigint' || typeof value === 'string' || value instanceof Fraction
  return isScalar ? String(value) : undefined
}

function labelOf(value: unknown): Label | undefined {
  if (value === null) return EMPTY
  if (isMessage(value)) return value
  if (!Array.isArray(value)) return scalarText(value)
  const items = value.map(labelOf)
  return items.every((item) => typeof item === 'string') ? `(${items.join(', ')})` : undefined
}

/** Leaves out what no text can show, such as a list of objects. */
export function showable(named: object): Record<string, Value> {
  const values: [string, Value][] = []
  for (const [name, value] of Object.entries(named)) {
    const labels = (Array.isArray(value) ? value : [value]).map(labelOf)
    if (isView(value)) values.push([name, value])
    else if (labels.every((label) => label !== undefined)) values.push([name, labels])
  }
  return Object.fromEntries(values)
}

/** A message carries only the values that it shows, since it goes into a student's report. */
export function sayWith(texts: Catalogue, common: Record<string, Value>): Say {
  return (key, own = {}) => {
    if (!Object.hasOwn(texts, key)) throw new Error(`field messages: there is no message "${key}"`)
    const values = showable(own)
    const params = placeholdersOf(texts[key]).map((name) => {
      const source = Object.hasOwn(own, name) ? values : common
      if (!Object.hasOwn(source, name)) throw new Error(`the text "${key}": ${noSuchValue(name)}`)
      const value = source[name]
      if (!Array.isArray(value) || value.some(isMessage)) {
        throw new Error(`the text "${key}": {{${name}}} is a picture or a message, for a statement or a solution only`)
      }
      return [parameterFor(name), value.join(', ')]
    })
    return makeMessage(key, asTemplate(texts[key]), Object.fromEntries(params))
  }
}
