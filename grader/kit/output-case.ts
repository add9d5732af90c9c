import { z } from 'zod'

const outputRules = z.object({
  caseSensitive: z.boolean().optional(),
  spaceSensitive: z.boolean().optional(),
  /** With either tolerance, each number of the answer is compared by value. Meeting one of the two is enough. */
  absoluteTolerance: z.number().nonnegative().optional(),
  relativeTolerance: z.number().nonnegative().optional(),
})

export type OutputRules = z.infer<typeof outputRules>

/** A case of a program that has one right answer. */
export const outputCase = z.object({ input: z.string(), answer: z.string(), rules: outputRules.optional() })
