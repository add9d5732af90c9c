import type { Catalogue } from '../message'
import type { StoredExerciseDescription, PackBundle } from '../pack'
import { markdownProblems } from './markdown'
import type { SampleResult } from './solutions'

const parameters = (template: string): string[] => template.match(/\{\w+\}/g) ?? []

function translationProblems(
  folder: string,
  { messages: { en, ...translations } }: StoredExerciseDescription,
): string[] {
  return Object.entries(translations).flatMap(([locale, catalogue]) =>
    Object.entries(catalogue).flatMap(([key, template]) => {
      const field = `${folder}/messages.${locale}.json: ${key}`
      if (!Object.hasOwn(en, key)) return `${field}: exercise.ts has no message with this key`
      return parameters(template)
        .filter((name) => !parameters(en[key]).includes(name))
        .map((name) => `${field}: the English message has no parameter ${name}`)
    }),
  )
}

function hintProblems(folder: string, { hints }: StoredExerciseDescription, pack: PackBundle): string[] {
  return Object.entries(hints).flatMap(([locale, items]) => {
    const path = `${folder}/hints.${locale}.md`
    if (!(path in pack.files)) return []
    if (items.length === 0) return `${path}: must be a numbered list, one item a hint`
    return items.length === hints.en.length ? [] : `${path}: has ${items.length} hints, English has ${hints.en.length}`
  })
}

export function exerciseTextProblems(
  pack: PackBundle,
  folder: string,
  description: StoredExerciseDescription,
): string[] {
  const pages = Object.keys(pack.files).filter((path) =>
    new RegExp(`^${folder}/(statement|hints)\\.\\w+\\.md$`).test(path),
  )
  return [
    ...pages.flatMap((path) => markdownProblems(path, pack.files)),
    ...hintProblems(folder, description, pack),
    ...translationProblems(folder, description),
  ]
}

/** Only the failures that the sample solutions bring about can be seen. */
export function unfilledProblems(folder: string, english: Catalogue, results: SampleResult[]): string[] {
  const checks = results.flatMap(({ gradings }) => gradings.flatMap(({ report }) => report.checks))
  const problems = checks.flatMap(({ messageKey: key, messageParams = {} }) =>
    parameters(key && Object.hasOwn(english, key) ? english[key] : '')
      .filter((name) => !Object.hasOwn(messageParams, name.slice(1, -1)))
      .map((name) => `${folder}/exercise.ts: messages: ${key}: the failure gives no value for ${name}`),
  )
  return [...new Set(problems)]
}

export function readingProblems({ files }: PackBundle): string[] {
  const readings = Object.keys(files).filter((path) => /^reading\.\w+\.md$/.test(path))
  const problems = readings.flatMap((path) => markdownProblems(path, files))
  if (readings.length > 0 && !readings.includes('reading.en.md')) problems.push('reading.en.md: is missing')
  return problems
}
