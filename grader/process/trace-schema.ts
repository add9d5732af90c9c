import { z } from 'zod'
import { MAX_TRACE_STEPS, type Trace } from '../trace'

const index = z.int().nonnegative()
const line = z.int().positive()
const value = z.union([z.string(), index])

const isHistory = (pairs: unknown, fits: (value: unknown) => boolean): boolean =>
  Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && Number.isInteger(pair[0]) && fits(pair[1]))

/** A trace has up to a hundred thousand of these pairs, which are checked much sooner without a schema for each. */
const history = z.custom<Trace['objects'][0]['slots'][0]['history']>((pairs) =>
  isHistory(pairs, (held) => held === null || typeof held === 'string' || Number.isInteger(held)),
)

/** All of a trace but its replay. */
export const traceFields = {
  steps: z
    .array(
      z.object({
        kind: z.enum(['line', 'resume', 'return', 'throw']),
        line,
        call: index,
        value: value.optional(),
        output: z.string().optional(),
        replayStep: index.optional(),
        causes: z.array(index).optional(),
        skipped: index.optional(),
      }),
    )
    .max(MAX_TRACE_STEPS),
  calls: z.array(
    z.object({
      function: z.string(),
      file: z.string().optional(),
      caller: z.object({ call: index, line }).optional(),
      depth: index,
      scopes: z.array(index),
    }),
  ),
  objects: z.array(
    z.object({
      kind: z.enum(['list', 'tuple', 'map', 'set', 'object', 'scope', 'capability']),
      name: z.string(),
      slots: z.array(z.object({ key: value, history })),
      omitted: z.array(z.tuple([index, index])).optional(),
    }),
  ),
  broken: index.optional(),
  fuel: z.array(z.object({ line, file: z.string().optional(), times: index, share: z.number() })).optional(),
  truncated: z.boolean(),
}

/** A page follows every index without a check, and walks from caller to caller until there is none. */
export function holdsTogether({ steps, calls, objects, replay, broken }: Trace): boolean {
  const within = (list: unknown[] | undefined, at: unknown): boolean =>
    typeof at !== 'number' || list?.[at] !== undefined
  return (
    within(steps, broken) &&
    steps.every((step) => within(calls, step.call) && within(objects, step.value)) &&
    steps.every(({ replayStep, causes = [] }) => [replayStep, ...causes].every((at) => within(replay?.steps, at))) &&
    calls.every(({ scopes }) => scopes.every((scope) => within(objects, scope))) &&
    calls.every(({ caller, depth }) => !caller || calls[caller.call]?.depth < depth) &&
    objects.every(({ slots }) =>
      slots.every((slot) => within(objects, slot.key) && slot.history.every(([, held]) => within(objects, held))),
    )
  )
}
