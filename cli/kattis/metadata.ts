import { z } from 'zod'
import { PackError } from '../../grader/packs/pack-error'
import type { PackageFolder } from './package-folder'

/** The legacy format writes lists as one string, and the current one as sequences, in which YAML finds numbers. */
export const words = z
  .union([z.string(), z.number().transform(String), z.array(z.coerce.string())])
  .transform((value) => [value].flat().flatMap((text) => text.split(/\s+/).filter(Boolean)))

/** A misspelt word here would import the problem as one of another kind. */
const among = (...known: string[]): z.ZodType<string[]> => words.pipe(z.array(z.enum(known))).default([])

const scalar = z.union([z.string(), z.number()]).transform(String)

const schema = z.object({
  problem_format_version: scalar.default('legacy'),
  name: z.union([scalar, z.record(z.string(), scalar)]).optional(),
  type: among('pass-fail', 'scoring', 'interactive', 'multi-pass', 'submit-answer'),
  validation: among('default', 'custom', 'score', 'interactive', 'multi-pass'),
  validator_flags: words.default([]),
  constants: z.record(z.string(), z.unknown()).default({}),
  limits: z.looseObject({ memory: z.coerce.number().positive().optional() }).default({}),
  grading: z.looseObject({ objective: z.enum(['min', 'max']).optional() }).default({}),
  languages: words.default(['all']),
  allow_file_writing: z.boolean().optional(),
  author: z.unknown().optional(),
  credits: z.unknown().optional(),
  source: z.unknown().optional(),
  license: scalar.optional(),
  rights_owner: scalar.optional(),
})

export type Metadata = z.infer<typeof schema>

const IMMATERIAL = /^(uuid|version|keywords|source_url)$/

const UNUSED_FOLDERS = {
  input_validators: 'input validators are not run',
  input_format_validators: 'input validators are not run',
  include: 'no code is added to submissions',
  graders: 'no group asks for a custom grader',
  static_validator: 'static validators are not run',
  solution: 'the editorial is left out; hints.en.md can hold hints',
  generators: 'generators are not run; only the files under data/ are used',
}

/** The format's names for the languages that run here, and for all that have no folder of their own. */
const INCLUDED_FOR = /\/(default|c|cpp|python3|javascript|typescript)$/

export const isInteractive = ({ type, validation }: Metadata): boolean =>
  [...type, ...validation].includes('interactive')

/** Each of these would change verdicts or scores if it were left out. */
function refusals(folder: PackageFolder, { type, validation, grading }: Metadata): string[] {
  const problems = Object.entries({ type, validation }).flatMap(([field, values]) =>
    values
      .filter((value) => ['multi-pass', 'submit-answer'].includes(value))
      .map((kind) => `problem.yaml: ${field}: ${kind} problems cannot be carried over`),
  )
  if (validation.includes('score'))
    problems.push('problem.yaml: validation: a case here passes or fails, and has no score')
  if (grading.objective === 'min') problems.push('problem.yaml: grading: here more points are always better')
  for (const path of folder.list('include').filter((entry) => INCLUDED_FOR.test(entry))) {
    problems.push(`${path}: no code can be added to submissions; write an exercise with provided files or a driver`)
  }
  return problems
}

export function readMetadata(folder: PackageFolder): Metadata {
  const metadata = folder.yaml('problem.yaml', schema, IMMATERIAL)
  const problems = refusals(folder, metadata)
  if (problems.length > 0) throw new PackError(problems)
  for (const [path, reason] of Object.entries(UNUSED_FOLDERS)) if (folder.has(path)) folder.omit(path, reason)
  for (const name of Object.keys(metadata.limits).filter((limit) => limit !== 'memory')) {
    const reason = name.startsWith('time') ? 'fuel takes the place of time' : "Pigeonhole's own limit applies"
    folder.omit(`problem.yaml: limits.${name}`, reason)
  }
  if (!metadata.languages.includes('all')) folder.omit('problem.yaml: languages', 'every language is allowed')
  if (metadata.allow_file_writing) folder.omit('problem.yaml: allow_file_writing', 'submissions have no files')
  return metadata
}

/** Replaces `{{name}}`, and in LaTeX `\constant{name}`. */
export function withConstants(text: string, { constants }: Metadata): string {
  return text.replace(/\{\{(\w+)(?:\.(\w+))?\}\}|\\constant\{(\w+)(?:\.(\w+))?\}/g, (whole, ...groups: string[]) => {
    const [name, variant = 'value'] = groups[0] ? groups : groups.slice(2)
    if (!Object.hasOwn(constants, name)) return whole
    const value = constants[name]
    return String(typeof value === 'object' ? (value as Record<string, unknown>)[variant] : value)
  })
}

function names(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(names)
  if (typeof value !== 'object' || value === null) return value ? [String(value).replace(/\s*<.*>/, '')] : []
  return names('authors' in value ? value.authors : 'name' in value ? value.name : undefined)
}

/** Most licences of problems ask for it. */
export function credit({ author, credits, source, license, rights_owner: owner }: Metadata): string {
  const parts = {
    Author: names(credits ?? author),
    Source: names(source),
    Licence: names(license),
    Rights: names(owner),
  }
  return Object.entries(parts)
    .filter(([, values]) => values.length > 0)
    .map(([label, values]) => `${label}: ${values.join(', ')}.`)
    .join(' ')
}
