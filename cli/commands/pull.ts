import { basename, join } from 'node:path'
import { Option, type Command } from 'commander'
import { locales } from '../../grader/message'
import type { LanguageDescription } from '../../grader/pack'
import type { Login } from '../client/api'
import type { PulledExercise } from '../client/exercise-folder'
import { inert } from '../terminal'

interface Options {
  language?: string
  locale?: string
  into?: string
}

interface Assignment {
  slug: string
  title: string
  sealed: boolean
  /** A server of release 0.1.0 has only code, and names no kind. */
  exercises: { id: string; kind?: string }[]
}

async function listAssignments(login: Login): Promise<void> {
  const { call } = await import('../client/api')
  const { courses } = await call<{ courses: { slug: string; archived: boolean }[] }>(login, '/me')
  const rows: string[][] = []
  for (const { slug: course } of courses.filter(({ archived }) => !archived)) {
    const { assignments } = await call<{ assignments: Assignment[] }>(login, `/courses/${course}/assignments`)
    rows.push(...assignments.map(({ slug, title }) => [`${course}/${slug}`, title]))
  }
  console.error(rows.length > 0 ? 'Name one of these after "pigeonhole pull":' : 'You have no open assignments.')
  const width = Math.max(...rows.map(([name]) => name.length))
  for (const [name, title] of rows) console.log(inert(`${name.padEnd(width)}  ${title}`))
}

function parseTarget(target: string): { course: string; assignment: string; only?: string } {
  const page = /^https?:\/\/[^/]+\/courses\/([\w-]+)\/assignments\/([\w-]+)(?:\/exercises\/([\w-]+\/[\w-]+))?/
  const [, course, assignment, only] = page.exec(target) ?? /^([\w-]+)\/([\w-]+)(?:\/([\w/-]+))?$/.exec(target) ?? []
  if (!course) throw new Error('Give COURSE/ASSIGNMENT, COURSE/ASSIGNMENT/EXERCISE, or the address of either’s page.')
  return { course, assignment, only }
}

async function pull(target: string | undefined, { language: wanted, locale, into }: Options): Promise<void> {
  const { call, originOf } = await import('../client/api')
  const { pullAttachments } = await import('../client/attachments')
  const { loadToken } = await import('../client/credentials')
  const { writeExercise } = await import('../client/exercise-folder')
  const login = loadToken(target?.includes('://') ? originOf(target) : undefined)
  if (target === undefined) return listAssignments(login)

  const { course, assignment, only } = parseTarget(target)
  const route = `/courses/${course}/assignments/${assignment}`
  const { sealed, exercises } = await call<Assignment>(login, route)
  if (sealed) throw new Error(`This is a timed exam. Start it at ${login.origin}${route}`)
  const ids = exercises.map(({ id }) => id)
  const chosen = ids.filter((id) => !only || id === only || basename(id) === only)
  if (chosen.length === 0) throw new Error(`There is no exercise "${only}" here, only ${ids.join(', ')}`)

  const inOtherLanguages: string[] = []
  const onPages = exercises
    .filter(({ id, kind = 'code' }) => chosen.includes(id) && kind !== 'code')
    .map(({ id }) => id)
  for (const id of onPages)
    console.error(inert(`${id} is answered on its page: ${login.origin}${route}/exercises/${id}`))
  for (const id of chosen.filter((id) => !onPages.includes(id))) {
    type Answer = PulledExercise & { languages: LanguageDescription[] }
    const exercise = await call<Answer>(login, `${route}/exercises/${id}${locale ? `?locale=${locale}` : ''}`)
    const language = exercise.languages.find((one) => !wanted || one.id === wanted)
    if (!language) {
      inOtherLanguages.push(`The language of ${id} must be ${exercise.languages.map((one) => one.id).join(' or ')}.`)
      continue
    }
    const isUnique = ids.filter((other) => basename(other) === basename(id)).length === 1
    const folder = join(into ?? assignment, (isUnique ? basename(id) : id).replace(/[^\w-]/g, '-'))
    const place = { server: login.origin, course, assignment, exercise: id }
    const { path, kept } = writeExercise(folder, place, exercise, language)
    await pullAttachments(login, `${route}/exercises/${id}`, folder, exercise.attachments)
    console.log(inert(kept ? `${path} (yours is kept)` : path))
  }
  if (inOtherLanguages.length > 0) throw new Error(`Not pulled in ${wanted}:\n${inOtherLanguages.join('\n')}`)
  if (onPages.length < chosen.length)
    console.error('Each folder has a statement.md. Hand in with: pigeonhole submit FILE')
}

export function addPull(program: Command): void {
  program
    .command('pull')
    .description('fetch statements, starter code and editor types; with no target, list your assignments')
    .argument('[target]', 'COURSE/ASSIGNMENT, COURSE/ASSIGNMENT/EXERCISE, or the address of either’s page')
    .option('--language <id>', 'typescript, python, cpp or c (default: the first that the assignment allows)')
    .addOption(new Option('--locale <code>', 'the statement’s language (default: your account’s)').choices(locales))
    .option('--into <folder>', 'where the exercises’ folders go (default: the assignment’s name)')
    .action(pull)
}
