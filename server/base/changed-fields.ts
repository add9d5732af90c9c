import { isDeepStrictEqual } from 'node:util'
import { z } from 'zod'
import { AppError } from './errors'

/** A form's fields, each in the shape in which its action's schema gives it. Plain JSON. */
export type FormValues = Record<string, unknown>

function parseSaved(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value
  } catch {
    return null
  }
}

/** For an action's schema. `<Form saved={…}>` sends the field: the values that the form started from. */
export const savedValues = z.object({ saved: z.preprocess(parseSaved, z.record(z.string(), z.unknown()).optional()) })

/** A browser sends a text area's line ends as CR LF, and ticked boxes come in the order of the page. */
function normalize(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/\r\n?/g, '\n').trim()
  if (Array.isArray(value) && value.every((part) => typeof part === 'string')) return value.toSorted()
  return value ?? null
}

function same(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(normalize(a), normalize(b))
}

/**
 * The fields that the user changed, out of those that `present` has. Refuses if someone else has meanwhile given one of
 * them another value. Read `present` in the transaction that saves, under a lock.
 */
export function changedFields<Input extends { saved?: FormValues }, Present extends FormValues>(
  input: Input,
  present: Present,
): Partial<Pick<Input, keyof Present & keyof Input>> {
  const saved = input.saved ?? present
  const changed: FormValues = {}
  const theirs: FormValues = {}
  for (const [name, now] of Object.entries(present)) {
    const typed: unknown = Reflect.get(input, name)
    if (typed === undefined || same(typed, saved[name]) || same(typed, now)) continue
    if (same(saved[name], now)) changed[name] = typed
    else theirs[name] = now
  }
  const names = Object.keys(theirs)
  if (names.length > 0) {
    throw new AppError('changed-meanwhile', `Someone else has changed ${names.join(', ')}.`, { theirs })
  }
  return changed as Partial<Pick<Input, keyof Present & keyof Input>>
}
