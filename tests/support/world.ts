// A course in mid-term, with something on every page, behind a real server. It is on PostgreSQL, so that a test can go
// on using the database while the server runs.
import { builtInPacks } from '../../grader'
import type { Actor, Role } from '../../server/people/access'
import { issueSignInLink } from '../../server/people/accounts/sign-in-links'
import { announce } from '../../server/coursework/announcements/announcements'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { createQuestion } from '../../server/coursework/fixed-questions/save-question'
import type { Context } from '../../server/base/context'
import { createCourse } from '../../server/people/courses/create-course'
import { keepReplacedDraft } from '../../server/coursework/work/replaced-drafts'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { Cleanup } from '../../server/base/cleanup'
import { openContext } from '../../server/operations/context/open'
import { saveSignOn } from '../../server/campus/sign-on/configure'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { commentOnSubmissions } from '../../server/grades/review/comment-on-submissions'
import { requestRegrade } from '../../server/grades/review/regrade-requests'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { hashSecret, newSecret } from '../../server/base/secrets'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { DAY, toCourseTime } from '../../server/base/time'
import { solution } from './browser'
import { practicePack } from './context'
import { makeUser } from './course'
import { silentLog } from './data-folder'
import { fixedQuestion } from './fixed-question'
import { CLIENT, startProvider } from './openid-provider'
import { startPostgresql } from './postgresql'
import { startServer } from './server'
import { addPlatform } from './world-platform'
import { addTeams } from './world-teams'

export const MANAGERS = ['instructor', 'administrator'] as const
/** The staff who look after `student`. `otherAssistant` is limited to another section. */
export const MARKERS = ['assistant', ...MANAGERS] as const
export const STAFF = ['otherAssistant', ...MARKERS] as const
/** `studentView` is an instructor who is viewing the course as a student. */
export const STUDENTS = ['student', 'classmate', 'studentView'] as const
export const MEMBERS = [...STUDENTS, ...STAFF] as const
/** `outsider` teaches another course. */
export const SIGNED_IN = ['outsider', 'dropped', ...MEMBERS] as const
export const EVERYONE = ['nobody', ...SIGNED_IN] as const
export const OWNER_AND_MARKERS = ['student', ...MARKERS] as const
/** `classmate` shares the work of the world's team. `student` is in another team. */
export const TEAM_AND_MARKERS = ['classmate', ...MARKERS] as const
export type Visitor = (typeof EVERYONE)[number]

/** Words that stand once in the world, each with the only visitors who may ever be sent it. */
export const secrets = {
  courseAnnouncement: MEMBERS,
  studentSurname: OWNER_AND_MARKERS,
  studentmailbox: OWNER_AND_MARKERS,
  studentCode: OWNER_AND_MARKERS,
  studentAnswer: OWNER_AND_MARKERS,
  studentRequest: OWNER_AND_MARKERS,
  studentDraft: ['student', 'administrator'],
  markerComment: OWNER_AND_MARKERS,
  markerRemark: OWNER_AND_MARKERS,
  teamCode: TEAM_AND_MARKERS,
  teamAnswer: TEAM_AND_MARKERS,
  extensionReason: MANAGERS,
  scheduledTitle: STAFF,
  unpublishedTitle: STAFF,
  examQuestion: STAFF,
  examClarification: STAFF,
  heldReport: MARKERS,
  heldComment: MARKERS,
  heldRemark: MARKERS,
  heldOverride: MARKERS,
  hiddenSolution: STAFF,
  fixedSolution: STAFF,
  hiddenReference: [],
} satisfies Record<string, readonly Visitor[]>

export const COURSE = 'algorithms'
export const DOUBLE = 'practice/double'
export const FKS = 'static-dictionaries/fks'
export const QUESTION = 'static-dictionaries/probe-by-hand'
export const PRACTISED = 'static-dictionaries/squares-proof'
/** An exercise of an assignment: `week1` is open, `held` holds feedback back, and `exam` is sealed. */
export const place = (assignment = 'week1', exercise = DOUBLE) => ({ course: COURSE, assignment, exercise })
export const inDays = (days: number) => toCourseTime(new Date(Date.now() + days * DAY), 'UTC')

async function addPeople(ctx: Context) {
  const instructor = await makeUser(ctx, { name: 'Sample Instructor', canCreateCourses: true })
  const outsider = await makeUser(ctx, { name: 'Sample Outsider', canCreateCourses: true })
  await createCourse(ctx, instructor, { slug: COURSE, title: 'Algorithms' })
  await createCourse(ctx, outsider, { slug: 'other', title: 'Another course' })
  const { id: courseId } = await ctx.db.course.update({ where: { slug: COURSE }, data: { lateDayBudget: 3 } })
  const section = async (name: string) => (await ctx.db.section.create({ data: { courseId, name } })).id
  const [morning, evening] = [await section('Morning'), await section('Evening')]
  const limitedTo = (sectionId: string) => ({ limitedToSections: true, assistedSections: { create: { sectionId } } })

  async function enrol(name: string, role: Role = 'student', fields: object = { sectionId: morning }, account = {}) {
    const user = await makeUser(ctx, { name: `Sample ${name}`, ...account })
    await ctx.db.enrolment.create({ data: { courseId, userId: user.id, role, ...fields } })
    return user
  }

  await enrol('Evening Student', 'student', { sectionId: evening })
  const people = {
    instructor,
    outsider,
    administrator: await makeUser(ctx, { name: 'Sample Administrator', isAdmin: true }),
    student: await enrol('studentSurname', 'student', undefined, { email: 'studentmailbox@example.test' }),
    classmate: await enrol('Classmate'),
    dropped: await enrol('Dropped Student'),
    assistant: await enrol('Assistant', 'assistant', limitedTo(morning)),
    otherAssistant: await enrol('Evening Assistant', 'assistant', limitedTo(evening)),
    studentView: await enrol('Second Instructor', 'instructor', {}),
  }
  return { courseId, people, enrol }
}

type People = Awaited<ReturnType<typeof addPeople>>['people']

async function addAssignments(ctx: Context, { instructor, student }: People) {
  const rubric = [{ id: 'proof', title: 'The proof', points: 4 }]
  const asking = (question: string) => ({ id: DOUBLE, question, rubric })
  const why = asking('Why is $2n$ even?')
  const fixed = await createQuestion(ctx, instructor, { course: COURSE, ...fixedQuestion() })
  const assignments = {
    week1: { title: 'Week 1', exercises: [why, { id: FKS }], dueAt: inDays(2), maxLateDays: 2, attemptLimit: 20 },
    held: { title: 'Quiz', holdFeedback: true, releaseSolutions: true, closesAt: inDays(2) },
    exam: { title: 'Exam', exercises: [asking('examQuestion'), { id: FKS }, { id: QUESTION }], timeLimitMinutes: 60 },
    questions: { title: 'Questions', exercises: [{ id: QUESTION }] },
    drill: { title: 'Practice', exercises: [{ id: PRACTISED }], practice: true },
    paper: {
      title: 'On paper',
      exercises: [
        { id: 'written/proof', kind: 'written' as const, title: 'A proof', question: 'Why?', rubric },
        { id: 'written/midterm', kind: 'written' as const, title: 'Midterm', rubric },
      ],
    },
    scheduled: { title: 'scheduledTitle', opensAt: inDays(2) },
    unpublished: { title: 'unpublishedTitle', published: false, exercises: [why, { id: fixed.id }] },
  }
  for (const [slug, fields] of Object.entries(assignments)) {
    await createAssignment(ctx, instructor, { course: COURSE, slug, exercises: [why], ...fields })
  }
  await announce(ctx, instructor, { course: COURSE, body: 'courseAnnouncement' })
  await announce(ctx, instructor, { ...place('exam'), body: 'examClarification' })
  await setExtension(ctx, instructor, { ...place(), userId: student.id, dueAt: inDays(3), reason: 'extensionReason' })
}

async function addWork(ctx: Context, { student, classmate, dropped, assistant, instructor }: People) {
  async function submit(actor: Actor, source: string, where = place()) {
    const { id } = await createSubmission(ctx, actor, { ...where, language: 'typescript', source })
    await runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, id)
    return id
  }
  const partlyRight = 'export const double = (n) => 2 * Math.abs(n)'
  const submissions = {
    student: await submit(student, `// studentCode\n${partlyRight}`),
    classmate: await submit(classmate, partlyRight),
    dropped: await submit(dropped, partlyRight),
    withPictures: await submit(student, solution(FKS, 'no-retry-bucket.ts'), place('week1', FKS)),
    held: await submit(student, "export function double() { throw new Error('held' + 'Report') }", place('held')),
  }
  await ctx.db.enrolment.updateMany({ where: { userId: dropped.id }, data: { droppedAt: ctx.now() } })

  const feedback = [
    ['week1', submissions.student, 'markerComment', 'markerRemark'],
    ['held', submissions.held, 'heldComment', 'heldRemark'],
  ]
  for (const [assignment, id, body, remark] of feedback) {
    const { id: answerId } = await handInAnswer(ctx, student, { ...place(assignment), text: 'studentAnswer' })
    await commentOnSubmissions(ctx, assistant, { course: COURSE, submissionIds: [id], line: 1, body })
    const review = { userId: student.id, marks: [{ id: 'proof', points: 3 }], remark, answerId, revision: 0 }
    await saveReview(ctx, assistant, { ...place(assignment), ...review })
  }
  await setOverride(ctx, instructor, { ...place('held'), userId: student.id, points: 7, reason: 'heldOverride' })
  await saveDraft(ctx, student, { ...place(), language: 'typescript', source: '// studentDraft', revision: 0 })
  await keepReplacedDraft(ctx, student, {
    ...place(),
    language: 'typescript',
    source: '// studentDraft',
    reason: 'reset',
  })
  await requestRegrade(ctx, student, { ...place(), message: 'studentRequest' })

  const failed = await submit(student, partlyRight)
  await ctx.db.submission.update({ where: { id: failed }, data: { verdict: 'platform-error' } })
  return submissions
}

async function build(cleanup: Cleanup) {
  const postgresql = await startPostgresql()
  cleanup.add(postgresql.stop)
  const opened = await openContext(cleanup, { storage: { databaseUrl: postgresql.url }, log: silentLog })

  async function seed(ctx: Context) {
    await storeBuiltInPacks(ctx, [await practicePack(), builtInPacks().find(({ id }) => FKS.startsWith(id))!])
    const course = await addPeople(ctx)
    await addAssignments(ctx, course.people)
    const team = await addTeams(ctx, place(), course)
    return { ...course, team, submissions: await addWork(ctx, course.people) }
  }
  // Without workers, nothing changes in the background.
  const starting = startServer({ databaseUrl: postgresql.url, args: ['--no-sample', '--workers', '0'] })
  cleanup.add(async () => (await starting).stop())
  const [server, seeded] = await Promise.all([starting, seed(opened.ctx)])
  const { courseId, people } = seeded
  const ctx = { ...opened.ctx, url: server.url }

  const provider = await startProvider(ctx.url, {})
  cleanup.add(provider.stop)
  const signOn = { name: 'Campus', issuer: provider.issuer, ...CLIENT, scopes: '', domains: '' }
  await saveSignOn(ctx, people.administrator, signOn)

  const platform = await addPlatform(ctx, people.administrator)
  cleanup.add(platform.stop)
  await platform.link(courseId)
  const launch = await platform.launch({ as: people.instructor })

  /** The token of a new session, for the session cookie. */
  async function signIn(visitor: Exclude<Visitor, 'nobody'>) {
    const token = newSecret()
    const session = { tokenHash: hashSecret(token), userId: people[visitor].id, method: 'password' }
    const times = { createdAt: ctx.now(), expiresAt: new Date(Date.now() + DAY) }
    const studentViewOf = visitor === 'studentView' ? courseId : null
    await ctx.db.session.create({ data: { ...session, ...times, studentViewOf } })
    return token
  }

  /** The token of a one-time link, for a new account. */
  const linkToken = async () => (await issueSignInLink(ctx, (await makeUser(ctx)).id)).split('/').at(-1)!
  const joinCode = async (slug: string) =>
    (await ctx.db.joinLink.findFirstOrThrow({ where: { course: { slug } } })).code
  const links = { token: await linkToken(), code: await joinCode('other') }
  return {
    ...seeded,
    ctx,
    server,
    signOn,
    platform,
    launch,
    links,
    signIn,
    linkToken,
    joinCode,
    stop: () => cleanup.run(),
  }
}

export async function startWorld() {
  const cleanup = new Cleanup()
  return build(cleanup).catch((error) => cleanup.run().then(() => Promise.reject(error)))
}

export type World = Awaited<ReturnType<typeof build>>
