// What several routes answer. A response's schema drops every field that it does not name, so these are the public ones.
import { z } from 'zod'
import { verdicts } from '../../../grader/report'

export const courseParams = z.object({ course: z.string().describe('The course’s slug') })
export const assignmentParams = courseParams.extend({ assignment: z.string().describe('The assignment’s slug') })

export const time = z.iso.datetime()
export const verdict = z.enum(verdicts)
export const role = z.enum(['student', 'assistant', 'instructor'])

export const person = z.object({
  name: z.string(),
  email: z.string().nullable(),
  login: z.string().nullable(),
  studentId: z.string().nullable(),
  section: z.string().nullable(),
})

export const score = z.object({ points: z.number(), maxPoints: z.number(), percent: z.number() })

export const standing = z
  .enum(['counted', 'dropped', 'excused', 'unopened', 'held', 'uncategorized'])
  .describe('Only a counted assignment is in the total. While it is held, its points read 0')

export const category = z.object({ id: z.string(), name: z.string(), weight: z.number(), dropLowest: z.int() })
