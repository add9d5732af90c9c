import { handInAnswer } from '../../server/coursework/submissions/answers'
import { createApiToken } from '../../server/people/accounts/api-tokens'
import { RIGHT, uniqueEmail } from '../support/course'
import { DOUBLE, EVERYONE, inDays, MANAGERS, MARKERS, MEMBERS, OWNER_AND_MARKERS, place } from '../support/world'
import { PRACTISED, QUESTION, SIGNED_IN, STAFF, TEAM_AND_MARKERS, type Visitor, type World } from '../support/world'
import { pdf, upload } from '../support/sample-files'
import { fixedQuestion } from '../support/fixed-question'
import type { Row } from './row'
import { assignmentFields, spareAssignment, spareExtension, spareName, spareStudent, spareUpload } from './spares'

const row = (door: string, who: readonly Visitor[], request?: Row['request']): Row => ({ door, who, request })
const COURSE = '/api/v1/courses/[course]'
const ASSIGNMENT = `${COURSE}/assignments/[assignment]`
const EXERCISE = `${ASSIGNMENT}/exercises/[pack]/[exercise]`
const TRACE_SUBMISSION = 'POST /api/workbench/trace-submission'
const of = (assignment: string) => () => ({ given: { assignment } })
const code = { language: 'typescript', source: RIGHT }
const traced = { ...code, trial: { check: 'positive', input: 3 } }
const ofStudent = ({ people }: World) => ({ given: { userId: people.student.id } })

/** Students reach an exercise that is open, and no other. */
const onExercise = (door: string, body: object = {}) => [
  row(door, MEMBERS, () => ({ body: { ...place(), ...body } })),
  row(door, STAFF, () => ({ body: { ...place('scheduled'), ...body, idempotencyKey: spareName() } })),
  row(door, STAFF, () => ({ body: { ...place('exam'), ...body, idempotencyKey: spareName() } })),
]

const onSubmission = (door: string, part: 'given' | 'body') => [
  row(door, OWNER_AND_MARKERS, ({ submissions }) => ({ [part]: { id: submissions.student } })),
  row(door, OWNER_AND_MARKERS, ({ submissions }) => ({ [part]: { id: submissions.held } })),
  row(door, MARKERS, ({ submissions }) => ({ [part]: { id: submissions.dropped } })),
]

const announced = { sha256: '0'.repeat(64), bytes: 1000 }

const fileOfStudent =
  (state: 'draft' | 'handed in') =>
  async ({ ctx, people }: World) => {
    const { id } = await upload(ctx, people.student, place(), pdf([state]))
    if (state === 'handed in')
      await handInAnswer(ctx, people.student, { ...place(), text: 'studentAnswer', pages: [{ fileId: id }] })
    return { given: { id } }
  }

/** The body that these are sent is JSON, and so no file that they take. */
const uploads = [
  row(`POST ${EXERCISE}/files`, MEMBERS, () => ({ body: {} })),
  row(`POST ${EXERCISE}/files`, STAFF, () => ({ given: { assignment: 'exam' }, body: {} })),
  row('POST /api/answer/upload', MEMBERS, () => ({ given: place(), body: {} })),
  row('POST /api/answer/upload', STAFF, () => ({ given: place('scheduled'), body: {} })),
].map((one): Row => ({ ...one, fails: 'file-type-unknown' }))

const askedIn = (assignment: string) => () => ({
  given: { assignment, pack: 'static-dictionaries', question: 'probe-by-hand' },
})

const practised =
  (assignment?: string) =>
  async ({ ctx }: World) => {
    const { packVersionId: version } = await ctx.db.assignmentItem.findFirstOrThrow({ where: { exercise: PRACTISED } })
    return { body: { ...place('drill', PRACTISED), assignment, round: 1, version, source: '{}' } }
  }

const questions = [
  row(`GET ${ASSIGNMENT}/questions/[pack]/[question]`, MEMBERS, askedIn('questions')),
  row(`GET ${ASSIGNMENT}/questions/[pack]/[question]`, STAFF, askedIn('exam')),
  row('POST /api/question/state', MEMBERS, () => ({ body: place('questions', QUESTION) })),
  row('POST /api/question/state', STAFF, () => ({ body: place('exam', QUESTION) })),
  row('POST /api/question/practice', MEMBERS, practised('drill')),
  row('POST /api/question/practice', MANAGERS, practised()),
]

export const routes: Row[] = [
  ...questions,
  ...['/api/v1/health', '/api/v1/openapi.json', '/sign-on/start', '/sign-on/callback'].map((route) =>
    row(`GET ${route}`, EVERYONE),
  ),
  ...['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) =>
    row(`${method} /api/[[...unknown]]`, [], () => ({ given: { unknown: 'nothing' } })),
  ),

  row('GET /api/v1/me', SIGNED_IN),
  row('GET /api/v1/tokens', SIGNED_IN),
  row('DELETE /api/v1/tokens/[id]', ['student'], async ({ ctx, people }) => ({
    given: { id: (await createApiToken(ctx, people.student, { name: 'Spare' })).id },
  })),

  ...[
    row(`POST ${COURSE}/pack-uploads/archive`, MANAGERS, () => ({ body: {} })),
    row(`POST ${COURSE}/pack-uploads/git`, MANAGERS, () => ({ body: { url: 'none' } })),
    row(`POST ${COURSE}/pack-uploads/[id]/install`, MANAGERS, async (world) => ({ given: await spareUpload(world) })),
  ].map((one): Row => ({ ...one, fails: 'own-packs-off' })),
  row(`GET ${COURSE}/pack-uploads/[id]`, MANAGERS, async (world) => ({ given: await spareUpload(world) })),
  row(`GET ${COURSE}/packs/[pack]/attachment`, MANAGERS, () => ({ given: { path: 'double/bars.svg' } })),
  row('POST /api/preview/question', MANAGERS, () => ({
    body: { ...place(), question: fixedQuestion(), answers: {} },
  })),
  ...['run', 'trace', 'grade'].map((name) =>
    row(`POST /api/preview/${name}`, MANAGERS, () => ({ body: { ...place(), ...traced } })),
  ),

  row(`GET ${COURSE}/events`, MEMBERS),
  row(`GET ${COURSE}/grades`, MEMBERS),
  row(`GET ${COURSE}/grades`, MARKERS, ofStudent),
  ...['gradebook', 'gradebook.csv', 'gradebook-canvas.csv', 'gradebook-moodle.csv', 'roster'].map((name) =>
    row(`GET ${COURSE}/${name}`, STAFF),
  ),
  row(`GET ${COURSE}/categories`, STAFF),
  row(`PUT ${COURSE}/categories`, MANAGERS, () => ({ body: { categories: [] } })),
  row(`POST ${COURSE}/roster`, MANAGERS, () => ({ body: { people: [{ name: 'Spare', email: uniqueEmail() }] } })),

  row(`GET ${COURSE}/assignments`, MEMBERS),
  row(`POST ${COURSE}/assignments`, MANAGERS, () => ({ body: assignmentFields() })),
  ...[ASSIGNMENT, `${ASSIGNMENT}/submissions`].flatMap((route) => [
    ...['week1', 'held', 'exam'].map((assignment) => row(`GET ${route}`, MEMBERS, of(assignment))),
    ...['scheduled', 'unpublished'].map((assignment) => row(`GET ${route}`, STAFF, of(assignment))),
  ]),
  row(`POST ${ASSIGNMENT}/marks`, STAFF, () => ({ body: { marks: [] } })),
  row(`PATCH ${ASSIGNMENT}`, MANAGERS, () => ({ body: { instructions: spareName() } })),
  row(`DELETE ${ASSIGNMENT}`, MANAGERS, async (world) => ({ given: await spareAssignment(world) })),
  row(`GET ${EXERCISE}`, MEMBERS),
  row(`GET ${EXERCISE}/attachment`, MEMBERS, () => ({ given: { path: 'double/bars.svg' } })),
  ...['exam', 'scheduled'].map((assignment) =>
    row(`GET ${EXERCISE}/attachment`, STAFF, () => ({ given: { assignment, path: 'double/bars.svg' } })),
  ),
  ...['exam', 'scheduled'].map((assignment) => row(`GET ${EXERCISE}`, STAFF, of(assignment))),

  row(`GET ${ASSIGNMENT}/extensions`, MANAGERS),
  row(`POST ${ASSIGNMENT}/extensions`, MANAGERS, async (world) => ({
    body: { userId: await spareStudent(world), dueAt: inDays(4) },
  })),
  row(`DELETE ${ASSIGNMENT}/extensions/[id]`, MANAGERS, async (world) => ({
    given: { id: await spareExtension(world) },
  })),

  row(`POST ${COURSE}/submissions`, MEMBERS, () => ({ body: { assignment: 'week1', exercise: DOUBLE, ...code } })),
  row(`POST ${COURSE}/submissions`, STAFF, () => ({ body: { assignment: 'exam', exercise: DOUBLE, ...code } })),
  ...onSubmission('GET /api/v1/submissions/[id]', 'given'),

  ...onSubmission('POST /api/workbench/submission', 'body'),
  ...onExercise('POST /api/workbench/state'),
  row('POST /api/workbench/state', MEMBERS, () => ({ body: place('held') })),
  ...onExercise('POST /api/workbench/draft', { ...code, revision: 0 }),
  ...onExercise('POST /api/workbench/keep-replaced', { ...code, reason: 'upload' }),
  ...onExercise('POST /api/workbench/replaced', { language: 'typescript' }),
  ...onExercise('POST /api/workbench/run', code),
  ...onExercise('POST /api/workbench/trace', traced),
  row('POST /api/workbench/trace', STAFF, () => ({ body: { ...place('held'), ...traced } })),
  row(TRACE_SUBMISSION, OWNER_AND_MARKERS, ({ submissions }) => ({
    body: { id: submissions.student, check: 'negative' },
  })),
  row(TRACE_SUBMISSION, MARKERS, ({ submissions }) => ({ body: { id: submissions.held, check: 'positive' } })),
  row(TRACE_SUBMISSION, MARKERS, ({ submissions }) => ({ body: { id: submissions.dropped, check: 'negative' } })),
  ...onExercise('POST /api/workbench/submit', { ...code, idempotencyKey: 'once' }),
  row('POST /api/workbench/news', MEMBERS, () => ({ body: place() })),
  row('POST /api/workbench/news', STAFF, () => ({ body: place('scheduled') })),
  ...onExercise('POST /api/answer/state'),
  ...onExercise('POST /api/answer/draft', { source: 'A draft', revision: 0 }),
  ...onExercise('POST /api/answer/hand-in', { text: 'An answer' }),
  ...onExercise('POST /api/answer/pages', { source: '[]', revision: 0 }),
  ...onExercise('POST /api/answer/ticket', announced),
  ...onExercise('POST /api/answer/promise', { text: 'An answer', pages: [], coming: [] }),

  ...uploads,
  row(`POST ${EXERCISE}/upload-tickets`, MEMBERS, () => ({ body: announced })),
  row(`POST ${EXERCISE}/upload-tickets`, STAFF, () => ({ given: { assignment: 'exam' }, body: announced })),
  row(`POST ${EXERCISE}/answer`, MEMBERS, () => ({ body: { text: 'An answer' } })),
  row(`POST ${EXERCISE}/answer`, STAFF, () => ({ given: { assignment: 'exam' }, body: { text: 'An answer' } })),
  row(`GET ${EXERCISE}/answer`, MEMBERS),
  row(`GET ${EXERCISE}/answer`, OWNER_AND_MARKERS, ofStudent),
  row(`GET ${COURSE}/files/[id]`, ['student'], fileOfStudent('draft')),
  row(`GET ${COURSE}/files/[id]`, OWNER_AND_MARKERS, fileOfStudent('handed in')),
  row(`GET ${COURSE}/files/[id]`, TEAM_AND_MARKERS, async ({ ctx, team }) => {
    const { id } = await upload(ctx, team.sender, place('pairs'), pdf())
    await handInAnswer(ctx, team.sender, { ...place('pairs'), text: 'teamAnswer', pages: [{ fileId: id }] })
    return { given: { id } }
  }),
  row(`GET ${COURSE}/files/[id]`, [], async (world) => ({
    given: { ...(await fileOfStudent('handed in')(world)).given, course: 'other' },
  })),
  row('GET /api/v1/users/[id]/data.zip', ['student', 'administrator'], ({ people }) => ({
    given: { id: people.student.id },
  })),
]
