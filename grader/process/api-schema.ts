import { z } from 'zod'
import type { Api, Field, Shape, Signature } from '../shape'

const name = z.string()
const doc = z.string().optional()

const shape: z.ZodType<Shape> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('bigint'), width: z.enum(['int64', 'uint64']).optional() }),
    z.object({ kind: z.literal(['int', 'float', 'boolean', 'string', 'void', 'fraction']) }),
    z.object({ kind: z.literal('enum'), values: z.array(z.string()) }),
    z.object({ kind: z.literal(['nullable', 'array', 'set', 'orInfinity']), of: shape }),
    z.object({ kind: z.literal('map'), key: shape, value: shape }),
    z.object({ kind: z.literal('named'), name, of: shape }),
    z.object({ kind: z.literal('recursion'), name }),
    z.object({ kind: z.literal('tuple'), items: z.array(shape) }),
    z.object({ kind: z.literal('object'), fields: z.array(field) }),
    z.object({ kind: z.literal('capability'), name, doc, properties: z.array(field), methods: z.array(signature) }),
    z.object({ kind: z.literal('callback'), signature }),
  ]),
)

const field: z.ZodType<Field> = z.object({ name, shape, doc })

const signature: z.ZodType<Signature> = z.object({ name, params: z.array(field), result: shape, doc })

/** An exercise's signatures, as a grading process reports them. The server makes starter code from them. */
export const apiSchema: z.ZodType<Api> = z.object({
  style: z.enum(['functions', 'program']),
  functions: z.array(signature),
  classes: z
    .array(z.object({ name, doc, params: z.array(field), methods: z.array(signature), fields: z.array(field) }))
    .optional(),
  driver: z.array(signature).optional(),
})
