import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { z } from 'zod'
import type { LanguageDescription } from '../../grader/pack'
import { withLocalLinks } from './attachments'

const MARKER = '.pigeonhole.json'

/** Where a folder's code is submitted. It holds no secret, so the folder may be shared. */
const place = z.object({ server: z.string(), course: z.string(), assignment: z.string(), exercise: z.string() })
export type Place = z.output<typeof place>

export interface PulledExercise {
  title: string
  statement: string
  question: string
  reading: string | null
  /** Absent from a server of release 0.1.0. */
  attachments?: string[]
}

/** With no DOM and no Node, as in the sandbox. */
const TSCONFIG = { compilerOptions: { strict: true, noEmit: true, target: 'ES2023', lib: ['ES2023'], types: [] } }

export function readPlace(folder: string): Place | undefined {
  const path = join(folder, MARKER)
  if (!existsSync(path)) return undefined
  try {
    return place.parse(JSON.parse(readFileSync(path, 'utf8')))
  } catch {
    throw new Error(`${path} is damaged. Delete it and pull the exercise again; your code is kept.`)
  }
}

function statementText(
  { title, statement, question }: PulledExercise,
  { id, signatures }: LanguageDescription,
): string {
  const text = statement
    .replace(/^\{\{signatures\}\}[ \t]*$/gm, () => `\`\`\`${id}\n${signatures.trimEnd()}\n\`\`\``)
    .replace(/\]\(\.\.\/reading\.\w+\.md/g, '](reading.md')
  const written = question && `\n## Written answer\n\nHand this in on the exercise's page.\n\n${question}\n`
  return `# ${title}\n\n${text.trimEnd()}\n${written}`
}

/** Refreshes the statement, the types and the provided files, and never the student's code. Returns that file, and whether it was there. */
export function writeExercise(
  folder: string,
  target: Place,
  exercise: PulledExercise,
  language: LanguageDescription,
): { path: string; kept: boolean } {
  const old = readPlace(folder)
  if (old && JSON.stringify(old) !== JSON.stringify(place.parse(target))) {
    throw new Error(`${folder} holds ${old.exercise} of ${old.course}/${old.assignment}. Choose another with --into.`)
  }
  mkdirSync(folder, { recursive: true })
  // The names come from the server, which must not choose where they land.
  const pathOf = (name: string): string => join(folder, basename(name))
  const write = (name: string, text: string): void => writeFileSync(pathOf(name), text)
  const writeOnce = (name: string, text: string): boolean => {
    const existed = existsSync(pathOf(name))
    if (!existed) write(name, text)
    return existed
  }
  write(MARKER, `${JSON.stringify(target, null, 2)}\n`)
  const { attachments } = exercise
  write('statement.md', withLocalLinks(statementText(exercise, language), basename(target.exercise), attachments))
  if (exercise.reading) write('reading.md', withLocalLinks(exercise.reading, '', attachments))
  write(language.editorTypes.fileName, language.editorTypes.content)
  if (language.id === 'typescript') writeOnce('tsconfig.json', `${JSON.stringify(TSCONFIG, null, 2)}\n`)
  const name = `solution${language.extension}`
  for (const file of language.provided ?? []) if (pathOf(file.name) !== pathOf(name)) write(file.name, file.content)
  return { path: pathOf(name), kept: writeOnce(name, language.starter) }
}
