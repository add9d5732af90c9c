import { z } from 'zod'
import { storable } from '../../grader/message'
import { AppError } from './errors'
import { fieldProblems, problemOfIssue } from './field-problems'

function fieldOf({ path }: z.core.$ZodIssue): string {
  return path.join('.') || 'input'
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const issues = result.error.issues.slice(0, 20)
  const message = issues.map((issue) => `${fieldOf(issue)}: ${issue.message}`).join('; ')
  throw new AppError('invalid-input', message, {
    fields: Object.fromEntries(issues.map((issue) => [fieldOf(issue), issue.message])),
    fieldKeys: Object.fromEntries(issues.map((issue) => [fieldOf(issue), problemOfIssue(issue)])),
  })
}

/** A name or a title. */
export const line = z.string().trim().min(1, fieldProblems.empty).max(200).overwrite(storable)

export const prose = z.string().max(50_000).overwrite(storable)

export const slug = z
  .string()
  .max(64)
  .regex(/^[a-z0-9][a-z0-9_-]*$/, fieldProblems.notSlug)

/** Lenient on purpose: `admin@localhost` and addresses in any script are fine. */
export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .refine((text) => /^[^\s@\p{C}]+@[^\s@\p{C}]+$/u.test(text), fieldProblems.notEmail)

/** Check what comes from a URL before a query sees it: PostgreSQL answers a NUL or a malformed id with an error. */
export function isSlug(text: string): boolean {
  return slug.safeParse(text).success
}

export function isId(text: string): boolean {
  return z.guid().safeParse(text).success
}

/** The slug of something being created. `new` is the address of the form that creates it. */
export const newSlug = slug.refine((text) => text !== 'new', fieldProblems.reservedName)
