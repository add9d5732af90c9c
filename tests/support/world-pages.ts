import { COURSE, EVERYONE, MANAGERS, MARKERS, MEMBERS, OWNER_AND_MARKERS, SIGNED_IN, STAFF } from './world'
import { TEAM_AND_MARKERS, type Visitor, type World } from './world'

export type Parameters = Record<string, string>

export interface PageRow {
  /** As under `app/`. */
  route: string
  /** Who may see it. The accessibility scan looks as the first of them. */
  who: readonly Visitor[]
  /** What differs from the usual parameters. Those that the route does not have go into the query. */
  given?: (world: World) => Parameters
}

export function addressOf(world: World, route: string, given: Parameters = {}) {
  const { id } = world.people.student
  const usual = { course: COURSE, assignment: 'week1', pack: 'practice', exercise: 'double', ...world.links }
  const all: Parameters = { ...usual, student: id, member: id, user: id, ...given }
  const path = route.replace(/\[+\.*(\w+)]+/g, (_, name) => {
    if (!all[name]) throw new Error(`${route} needs a value for ${name}`)
    return all[name]
  })
  const query = new URLSearchParams(Object.entries(given).filter(([name]) => !route.includes(`${name}]`)))
  return query.size > 0 ? `${path}?${query}` : path
}

const IN_COURSE = '/courses/[course]'
const ASSIGNMENT = `${IN_COURSE}/assignments/[assignment]`
const EXERCISE = `${ASSIGNMENT}/exercises/[pack]/[exercise]`
const MARKING = `${IN_COURSE}/review/[assignment]/[pack]/[exercise]`
const SUBMISSION = `${IN_COURSE}/submissions/[id]`
const FKS = { pack: 'static-dictionaries', exercise: 'fks' }
const QUESTION = { pack: 'static-dictionaries', exercise: 'probe-by-hand' }

const all = (who: readonly Visitor[], routes: string[], given?: PageRow['given']) =>
  routes.map((route): PageRow => ({ route, who, given }))
const under = (start: string, ...ends: string[]) => ends.map((end) => start + end)
const of = (assignment: string) => () => ({ assignment })
const exercisePages = under(EXERCISE, '', '/answer', '/feedback')

/** Every page, with content on it. */
export const pages: PageRow[] = [
  ...all(EVERYONE, ['/sign-in', '/sign-in/[token]', '/reset-password', '/reset-password/[token]']),
  ...all(EVERYONE, ['/join/[code]', '/sign-on/refused']),
  ...all(['instructor', ...EVERYONE.filter((one) => one !== 'instructor')], ['/lti/continue'], ({ launch }) => ({
    launch: launch.id,
  })),
  ...all(SIGNED_IN, ['/', '/account']),
  ...all(['instructor', 'outsider', 'administrator'], ['/courses/new']),
  ...all(
    ['administrator'],
    under('/admin', '', '/audit', '/lti', '/packs', '/queue', '/sign-on', '/users', '/users/[user]'),
  ),
  ...all(['administrator'], ['/admin/lti/register'], ({ platform }) => ({ configuration: platform.login.iss })),

  ...all(MEMBERS, [IN_COURSE, `${IN_COURSE}/grades`, ASSIGNMENT, ...exercisePages]),
  ...all(MEMBERS, [EXERCISE], () => ({ assignment: 'questions', ...QUESTION })),
  ...all(MEMBERS, [EXERCISE], () => ({ assignment: 'paper', pack: 'written', exercise: 'proof' })),
  ...all(MEMBERS, [`${ASSIGNMENT}/reading/[pack]`], () => ({ pack: FKS.pack })),
  ...all(OWNER_AND_MARKERS, [SUBMISSION], ({ submissions }) => ({ id: submissions.withPictures })),

  ...all(STAFF, [`${ASSIGNMENT}/solutions`, `${ASSIGNMENT}/marks`, MARKING]),
  ...all(STAFF, under(IN_COURSE, '/people', '/review', '/review/requests', '/failed-gradings')),
  ...all(STAFF, under(`${IN_COURSE}/dashboard`, '', '/help', '/mistakes', '/statistics', '/similarity'), of('week1')),
  ...all(MARKERS, [`${IN_COURSE}/grades/[student]`, `${MARKING}/[student]`]),
  ...all(MARKERS, [`${IN_COURSE}/dashboard/similarity/pair`], ({ submissions }) => ({
    assignment: 'week1',
    exercise: 'practice/double',
    left: submissions.student,
    right: submissions.classmate,
  })),

  ...all(MEMBERS, [ASSIGNMENT], of('forming')),
  ...all(MANAGERS, [`${ASSIGNMENT}/teams/import`], of('pairs')),
  ...all([...MANAGERS, 'assistant', 'otherAssistant'], [`${ASSIGNMENT}/teams`], of('pairs')),

  ...all(MANAGERS, under(ASSIGNMENT, '/edit', '/extensions', '/regrade')),
  ...all(
    MANAGERS,
    under(IN_COURSE, '/assignments/new', '/audit', '/lti', '/settings', '/settings/copy', '/settings/categories'),
  ),
  ...all(MANAGERS, under(`${IN_COURSE}/questions`, '', '/new')),
  ...all(MANAGERS, [`${IN_COURSE}/questions/[name]`], () => ({ name: 'hashing' })),
  ...all(MARKERS, [`${EXERCISE}/variants/[student]`], () => ({
    assignment: 'unpublished',
    pack: 'course_questions',
    exercise: 'hashing',
  })),
  ...all(MANAGERS, under(`${IN_COURSE}/packs`, '', '/[pack]/[exercise]')),
  ...all(MANAGERS, [`${IN_COURSE}/packs/[pack]`], () => ({ pack: FKS.pack })),
  ...all(MANAGERS, under(`${IN_COURSE}/people`, '/[member]', '/import', '/sections')),
  ...all(MANAGERS, [`${IN_COURSE}/people/merge`], ({ people }) => ({
    first: people.student.id,
    second: people.classmate.id,
  })),
]

/** The same pages, on what is unopened, sealed, held back or someone else's. */
export const guardedPages: PageRow[] = [
  ...all(STAFF, [ASSIGNMENT, EXERCISE], of('scheduled')),
  ...all(STAFF, [ASSIGNMENT], of('unpublished')),
  ...all(MEMBERS, [ASSIGNMENT, ...exercisePages], of('pairs')),
  ...all(TEAM_AND_MARKERS, [SUBMISSION], ({ team }) => ({ id: team.submission })),
  ...all(STAFF, [MARKING], of('pairs')),
  ...all(MARKERS, [`${MARKING}/[student]`], ({ team }) => ({ assignment: 'pairs', student: team.sender.id })),
  ...all(MEMBERS, [EXERCISE], () => ({ assignment: 'paper', pack: 'written', exercise: 'midterm' })),
  ...all(MEMBERS, [ASSIGNMENT], of('exam')),
  ...all(STAFF, [EXERCISE], () => ({ assignment: 'exam', ...QUESTION })),
  ...all(MANAGERS, [`${IN_COURSE}/packs/[pack]/[exercise]`], () => QUESTION),
  ...all(STAFF, [...exercisePages, `${ASSIGNMENT}/solutions`], of('exam')),
  ...all(STAFF, [`${ASSIGNMENT}/reading/[pack]`], () => ({ assignment: 'exam', pack: FKS.pack })),
  ...all(MEMBERS, [EXERCISE, `${EXERCISE}/feedback`], of('held')),
  ...all(STAFF, [`${ASSIGNMENT}/solutions`], of('held')),
  ...all(OWNER_AND_MARKERS, [SUBMISSION], ({ submissions }) => ({ id: submissions.student })),
  ...all(OWNER_AND_MARKERS, [SUBMISSION], ({ submissions }) => ({ id: submissions.held })),
  ...all(MARKERS, [SUBMISSION], ({ submissions }) => ({ id: submissions.dropped })),
  ...all(MARKERS, [`${MARKING}/[student]`], of('held')),
  ...all([], [SUBMISSION], ({ submissions }) => ({ course: 'other', id: submissions.student })),
  ...all([], [`${IN_COURSE}/grades/[student]`, `${IN_COURSE}/people/[member]`], () => ({ course: 'other' })),
]
