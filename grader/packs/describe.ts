import { z } from 'zod'
import { languages } from '../languages'
import { locales, type Catalogue } from '../message'
import type {
  CheckDescription,
  Difficulty,
  GivenCode,
  Localized,
  PackBundle,
  StoredExerciseDescription,
  StoredPackDescription,
} from '../pack'
import type { Api } from '../shape'
import { driverFile, givenCode } from './author-code'
import { parseJsonFile, readManifest } from './manifest'
import { PackError } from './pack-error'
import { languageIdsOf } from './starter-code'

/** What an exercise's code says of itself, when a grading process runs it. */
export interface CheckerDescription {
  difficulty: Difficulty
  maxPoints: number
  /** English, with the title and the checks' titles. */
  messages: Catalogue
  checks: CheckDescription[]
  falseFailure: number
  /** What it says to no effect. */
  slips: string[]
  /** Of all checks together. */
  fuel: number
  heavy: boolean
  /** The ids of the checks whose calls get less fuel than they state. */
  cappedChecks: string[]
  api: Api
  /** If the exercise names its own. */
  languages?: string[]
}

const catalogueSchema = z.record(z.string(), z.string())

function localized<T>(
  pack: PackBundle,
  stem: string,
  extension: string,
  read: (text: string, path: string) => T,
): Partial<Localized<T>> {
  const present = locales
    .map((locale) => ({ locale, path: `${stem}.${locale}.${extension}` }))
    .filter(({ path }) => path in pack.files)
  return Object.fromEntries(present.map(({ locale, path }) => [locale, read(pack.files[path], path)]))
}

export function translationsOf(pack: PackBundle, folder: string): Partial<Localized<Catalogue>> {
  return localized(pack, `${folder}/messages`, 'json', (text, path) => parseJsonFile(path, text, catalogueSchema))
}

export function withoutTitle(markdown: string): string {
  return markdown.replace(/^\s*# .*\n/, '').trim()
}

/** The items of a numbered list. Later lines of an item lose the indentation that tied them to it. */
export function splitHints(markdown: string): string[] {
  const [, ...items] = markdown.split(/^\d+[.)][ \t\u00a0]+/m)
  return items.map((item) => item.replace(/^ {1,3}/gm, '').trim())
}

function describeCode(
  pack: PackBundle,
  folder: string,
  checker: CheckerDescription,
): Pick<StoredExerciseDescription, 'languageIds' | 'givenCode'> {
  const languageIds = languageIdsOf(checker, readManifest(pack.files))
  const given: Record<string, GivenCode> = {}
  for (const id of languageIds) {
    const language = languages.find((known) => known.id === id)
    if (!language) {
      const known = languages.map((other) => other.id).join(', ')
      throw new PackError([`${folder}/exercise.ts: field languages: there is no language "${id}", only ${known}`])
    }
    if (checker.api.driver && !driverFile(pack.files, folder, language)) {
      const advice = `write it, or leave ${id} out of the exercise's languages`
      throw new PackError([`${folder}/driver${language.extensions[0]}: is missing; ${advice}`])
    }
    const code = givenCode(pack.files, folder, language)
    if (code) given[id] = code
  }
  return { languageIds, ...(Object.keys(given).length > 0 && { givenCode: given }) }
}

/** Joins what the checker says of itself with the texts in its folder. */
export function describeExerciseFolder(
  pack: PackBundle,
  id: string,
  checker: CheckerDescription,
): StoredExerciseDescription {
  return {
    id: `${pack.id}/${id}`,
    title: checker.messages.title,
    difficulty: checker.difficulty,
    maxPoints: checker.maxPoints,
    statement: { en: '', ...localized(pack, `${id}/statement`, 'md', withoutTitle) },
    hints: { en: [], ...localized(pack, `${id}/hints`, 'md', splitHints) },
    messages: { ...translationsOf(pack, id), en: checker.messages },
    checks: checker.checks,
    ...(checker.heavy && { heavy: true }),
    api: checker.api,
    ...describeCode(pack, id, checker),
  }
}

export async function describePack(
  pack: PackBundle,
  describeChecker: (id: string) => Promise<CheckerDescription>,
): Promise<StoredPackDescription> {
  const { title, exercises: ids } = readManifest(pack.files)
  const exercises: StoredExerciseDescription[] = []
  for (const id of ids) exercises.push(describeExerciseFolder(pack, id, await describeChecker(id)))
  const { en, ...translations } = localized(pack, 'reading', 'md', (text) => text)
  return { id: pack.id, version: pack.version, title, ...(en && { reading: { en, ...translations } }), exercises }
}
