import { locales } from '../message'
import { verdicts } from '../report'
import type { Manifest } from './manifest'
import { languageOfFile } from './samples'

const sampleVerdicts: string[] = verdicts.filter((verdict) => verdict !== 'platform-error')

/** The folders that hold an `exercise.ts`, whether or not the manifest lists them. */
export function exerciseFolders(files: Record<string, string>): string[] {
  return Object.keys(files).flatMap((path) => /^([^/]+)\/exercise\.ts$/.exec(path)?.[1] ?? [])
}

/** Whether the exercise has tests in Python in place of a checker. */
export function isMadeOfTests(id: string, files: Record<string, string>): boolean {
  return `${id}/tests.py` in files && !(`${id}/exercise.ts` in files)
}

/** An exercise may well have a `question.ts`, for its checker to import. */
export function isQuestionFolder(id: string, files: Record<string, string>): boolean {
  return `${id}/question.ts` in files && !(`${id}/exercise.ts` in files || `${id}/tests.py` in files)
}

export function isWorkedSolution(path: string, files: Record<string, string>): boolean {
  return /^[^/]+\/solution\.\w+\.md$/.test(path) && isQuestionFolder(path.split('/')[0], files)
}

function questionProblems({ exercises, questions = [] }: Manifest, files: Record<string, string>): string[] {
  return questions.flatMap((id, index) => {
    const field = `pack.json: questions[${index}]`
    if (questions.indexOf(id) < index || exercises.includes(id)) return `${field}: "${id}" is listed twice`
    if (!(`${id}/question.ts` in files)) return `${field}: there is no ${id}/question.ts`
    if (!isQuestionFolder(id, files)) return `${field}: the folder "${id}" holds an exercise`
    const texts = [`${id}/statement.en.md`, `${id}/solution.en.md`]
    return texts.filter((path) => !(path in files)).map((path) => `${path}: is missing`)
  })
}

function listingProblems(manifest: Manifest, files: Record<string, string>): string[] {
  return manifest.exercises.flatMap((id, index) => {
    const field = `pack.json: exercises[${index}]`
    if (manifest.exercises.indexOf(id) < index) return `${field}: "${id}" is listed twice`
    if (!(`${id}/exercise.ts` in files || isMadeOfTests(id, files))) {
      return `${field}: there is no ${id}/exercise.ts, and no ${id}/tests.py`
    }
    return `${id}/statement.en.md` in files ? [] : `${id}/statement.en.md: is missing`
  })
}

function fileProblem(path: string): string | undefined {
  const locale = /^(?:reading|[^/]+\/(?:statement|hints|messages))(?:\.([^/]+))?\.(?:md|json)$/.exec(path)
  if (locale && !(locales as readonly string[]).includes(locale[1])) {
    return `the name needs a language before its extension, one of ${locales.join(', ')}`
  }
  const [, folder, verdict, ...name] = path.split('/')
  if (folder !== 'solutions' || path.endsWith('.md')) return undefined
  if (name.length !== 1 || !sampleVerdicts.includes(verdict)) {
    return `a sample solution belongs in solutions/<verdict>/, the verdict one of ${sampleVerdicts.join(', ')}`
  }
  return languageOfFile(path) ? undefined : 'no language has this extension'
}

/** What is missing from, or misplaced in, the folders of the listed exercises and questions. */
export function layoutProblems(manifest: Manifest, files: Record<string, string>): string[] {
  const misplaced = Object.keys(files)
    .filter((path) => !path.includes('/') || manifest.exercises.includes(path.split('/')[0]))
    .flatMap((path) => {
      const problem = fileProblem(path)
      return problem ? `${path}: ${problem}` : []
    })
  return [...listingProblems(manifest, files), ...questionProblems(manifest, files), ...misplaced]
}
