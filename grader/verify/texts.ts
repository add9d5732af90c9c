import { isText } from '../attachment'
import type { Catalogue } from '../message'
import type { StoredExerciseDescription, PackBundle } from '../pack'
import { isQuestionFolder } from '../packs/layout'
import { readManifest } from '../packs/manifest'
import { markdownFindings, type Findings } from './markdown'
import { THOROUGH_SEEDS, type SampleResult } from './solutions'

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

export function strayWarnings(pack: PackBundle, concerns: (path: string) => boolean): string[] {
  return (pack.strays ?? [])
    .filter(concerns)
    .map((path) => `${path}: is not used: its name means nothing here, and no checker imports it or text links to it`)
}

/** Of the texts and the stray files among these paths. */
function fileFindings(pack: PackBundle, concerns: (path: string) => boolean): Findings {
  const texts = Object.keys(pack.files).filter((path) => isText(path) && concerns(path))
  const findings = texts.map((path) => markdownFindings(path, pack))
  return {
    problems: findings.flatMap(({ problems }) => problems),
    warnings: [...findings.flatMap(({ warnings }) => warnings), ...strayWarnings(pack, concerns)],
  }
}

export function exerciseTextFindings(
  pack: PackBundle,
  folder: string,
  description: StoredExerciseDescription,
): Findings {
  const { problems, warnings } = fileFindings(pack, (path) => path.startsWith(`${folder}/`))
  problems.push(...hintProblems(folder, description, pack), ...translationProblems(folder, description))
  return { problems, warnings }
}

/** Only the failures that the sample solutions bring about can be seen. On a later seed they lack their call. */
export function unfilledProblems(folder: string, english: Catalogue, results: SampleResult[]): string[] {
  const checks = results.flatMap(({ gradings }) =>
    gradings.slice(0, THOROUGH_SEEDS).flatMap(({ report }) => report.checks),
  )
  const problems = checks.flatMap(({ messageKey: key, messageParams = {} }) =>
    parameters(key && Object.hasOwn(english, key) ? english[key] : '')
      .filter((name) => !Object.hasOwn(messageParams, name.slice(1, -1)))
      .map((name) => `${folder}/exercise.ts: messages: ${key}: the failure gives no value for ${name}`),
  )
  return [...new Set(problems)]
}

/** Of what lies outside the exercises' and the questions' folders. */
export function packFindings(pack: PackBundle): Findings {
  const { exercises, questions = [] } = readManifest(pack.files)
  const folders = [...exercises, ...questions]
  // A pack that is cut down to one folder still has the other questions' texts, but no longer lists them.
  const isOutside = (path: string): boolean =>
    !folders.some((id) => path.startsWith(`${id}/`)) && !isQuestionFolder(path.split('/')[0], pack.files)
  const findings = fileFindings(pack, isOutside)
  const readings = Object.keys(pack.files).filter((path) => /^reading\.\w+\.md$/.test(path))
  if (readings.length > 0 && !readings.includes('reading.en.md')) findings.problems.push('reading.en.md: is missing')
  return findings
}
