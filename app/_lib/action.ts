import { refresh } from 'next/cache'
import { z } from 'zod'
import { getContext, type Context } from '@/server/base/context'
import { fieldProblems } from '@/server/base/field-problems'
import { parseInput } from '@/server/base/input'
import type { Actor } from '@/server/people/access'
import type { Action } from '@/ui/lib/result'
import { signedInActor, toFailure } from './failure'

type ServerAction<Schema extends z.ZodType, Data> = Action<FormData | z.input<Schema>, Data>

function readForm(form: FormData): Record<string, unknown> {
  const names = [...new Set(form.keys())].filter((name) => !name.startsWith('$ACTION'))
  return Object.fromEntries(
    names.map((name) => (name.endsWith('[]') ? [name.slice(0, -2), form.getAll(name)] : [name, form.get(name)])),
  )
}

/** A server action that needs no sign-in. After it succeeds, the current page is rendered again. */
export function publicAction<Schema extends z.ZodType, Data>(
  schema: Schema,
  handle: (ctx: Context, input: z.output<Schema>) => Promise<Data>,
): ServerAction<Schema, Data> {
  return async (input) => {
    try {
      const data = await handle(getContext(), parseInput(schema, input instanceof FormData ? readForm(input) : input))
      refresh()
      return { ok: true, data }
    } catch (error) {
      return toFailure(error)
    }
  }
}

/**
 * A server action: `export const rename = action(z.object({ name: z.string() }), updateProfile)`. The schema only turns
 * a form's strings into the use case's input; the use case validates it and decides who may call it.
 */
export function action<Schema extends z.ZodType, Data>(
  schema: Schema,
  handle: (ctx: Context, actor: Actor, input: z.output<Schema>) => Promise<Data>,
): ServerAction<Schema, Data> {
  return (input) =>
    publicAction(z.unknown(), async (ctx, given) => handle(ctx, await signedInActor(), parseInput(schema, given)))(
      input,
    )
}

const blank = (value: unknown): unknown => (value === '' || value === undefined ? null : value)

function parseJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value
  } catch {
    return undefined
  }
}

/** Schemas for what forms send. */
export const field = {
  /** An unticked checkbox sends nothing. */
  checkbox: z.preprocess((value) => value === true || value === 'on' || value === 'true', z.boolean()),
  /** Checkboxes named `things[]`. */
  list: z.array(z.string()).default([]),
  textOrNull: z.preprocess(blank, z.string().nullable()),
  numberOrNull: z.preprocess(blank, z.coerce.number(fieldProblems.notNumber).nullable()),
  numberOrZero: z.preprocess((value) => blank(value) ?? 0, z.coerce.number(fieldProblems.notNumber)),
  /** A hidden field that a client component fills with JSON. */
  json: <Schema extends z.ZodType>(schema: Schema) => z.preprocess(parseJson, schema),
}
