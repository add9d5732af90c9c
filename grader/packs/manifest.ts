import { z } from 'zod'
import { languages } from '../languages'
import { locales } from '../message'
import type { Localized } from '../pack'
import { PackError } from './pack-error'

export interface Manifest {
  id: string
  title: Localized<string>
  exercises: string[]
  questions?: string[]
  /** The ids of the languages that its exercises are offered in, unless they name their own. */
  languages?: string[]
}

const idSchema = z
  .string()
  .max(64)
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'must be lower-case letters (a to z) and digits, joined by single hyphens')

const COMMON_SLIPS: [RegExp, string][] = [
  [/\/[/*]/, 'it allows no comments'],
  [/['“”„]/, 'it takes only straight double quotes'],
  [/,\s*[\]}]/, 'it allows no comma after the last item'],
]

const titleSchema = z.string().trim().min(1).max(200)

const manifestFields = z.strictObject({
  id: idSchema,
  title: z.partialRecord(z.enum(locales), titleSchema).pipe(z.looseObject({ en: titleSchema })),
  exercises: z.array(idSchema).default([]),
  questions: z.array(idSchema).optional(),
  languages: z
    .array(z.enum(languages.map(({ id }) => id)))
    .min(1, 'must list at least one language')
    .optional(),
})

const manifestSchema = manifestFields.refine(
  ({ exercises, questions = [] }) => exercises.length + questions.length > 0,
  {
    path: ['exercises'],
    message: 'must list at least one exercise',
  },
)

/** The engine's own message has no line, and quotes the text around the fault with its line ends. */
function syntaxProblem(path: string, text: string, { message }: Error): string {
  const unquoted = text.replace(/"(?:[^"\\\n]|\\.)*"/g, (string) => '"'.repeat(string.length))
  const slip = COMMON_SLIPS.map(([pattern, advice]) => ({ at: unquoted.search(pattern), advice })).find(
    ({ at }) => at >= 0,
  )
  const at = slip?.at ?? Number(/at position (\d+)/.exec(message)?.[1])
  const line = Number.isNaN(at) ? '' : `:${text.slice(0, at).split('\n').length}`
  return `${path}${line}: is not JSON (${slip?.advice ?? message.replace(/\s+/g, ' ')})`
}

/** Parses one of a pack's JSON files; each complaint names the file and the field. */
export function parseJsonFile<T>(path: string, text: string, schema: z.ZodType<T>): T {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    throw new PackError([syntaxProblem(path, text, error as Error)])
  }
  const parsed = schema.safeParse(value)
  if (parsed.success) return parsed.data
  throw PackError.fromIssues(path, parsed.error.issues)
}

export function readManifest(files: Record<string, string>): Manifest {
  const text = files['pack.json']
  if (text === undefined) throw new PackError(['pack.json: is missing'])
  return parseJsonFile('pack.json', text, manifestSchema)
}
