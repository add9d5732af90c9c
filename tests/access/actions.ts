import { hashingThreads } from '../../server/base/hashing-threads'
import { createApiToken } from '../../server/people/accounts/api-tokens'
import { hashNewPassword } from '../../server/people/accounts/passwords'
import { saveSection } from '../../server/people/courses/sections'
import { getMistakes } from '../../server/grades/dashboards/get-mistakes'
import { saveSignOn } from '../../server/campus/sign-on/configure'
import { makeUser, uniqueEmail } from '../support/course'
import { COURSE as course, EVERYONE, inDays, MANAGERS, MARKERS, MEMBERS, place, SIGNED_IN } from '../support/world'
import { STAFF, STUDENTS, type World } from '../support/world'
import { inFolder, type Row } from './row'
import { assignmentFields, spareAssignment, spareCourse, spareExtension, spareName } from './spares'
import { fixedQuestion, NUMBER } from '../support/fixed-question'
import { spareQuestion, sparePack, spareRegrade, spareSitting, spareStudent, spareUpload } from './spares'
import { mergeStudents } from '../../server/grades/merge/merge-students'
import { issueSignInLink } from '../../server/people/accounts/sign-in-links'
import { setExcusal } from '../../server/coursework/assignments/set-excusal'
import { previewed } from '../../server/grades/preview/confirm-change'

const ADMIN = ['administrator'] as const
const password = 'a long enough password'
const passwordHash = hashNewPassword({ deriveKey: hashingThreads(1) }, password)
const spareUser = async ({ ctx }: World) => ({ userId: (await makeUser(ctx)).id })
const spareMember = async (world: World) => ({ course, userId: await spareStudent(world) })
const spareJoinCode = async (world: World) => ({ code: await world.joinCode(await spareCourse(world)) })
const form = () => ({
  course,
  ...assignmentFields(),
  instructions: '',
  scoring: 'best',
  languages: ['typescript', 'python'],
  published: false,
})

async function withPassword({ ctx }: World) {
  const { email } = await makeUser(ctx, { passwordHash: await passwordHash })
  return { email, password }
}

async function withProvider({ ctx, people, signOn }: World) {
  await saveSignOn(ctx, people.administrator, signOn)
  return {}
}

async function announcementBy({ ctx, courseId, people }: World, author: 'assistant' | 'instructor') {
  const data = { courseId, authorId: people[author].id, body: 'Spare', createdAt: ctx.now() }
  return { course, id: (await ctx.db.announcement.create({ data })).id }
}

async function commentBy({ ctx, submissions, people }: World, author: 'assistant' | 'otherAssistant' | 'instructor') {
  const data = { submissionId: submissions.student, authorId: people[author].id, body: 'Spare', createdAt: ctx.now() }
  return { course, id: (await ctx.db.comment.create({ data })).id }
}

/** On a page that is added to the student's answer. */
async function sparePin({ ctx, submissions }: World) {
  const { workId, itemId } = await ctx.db.submission.findUniqueOrThrow({ where: { id: submissions.student } })
  const answer = await ctx.db.submission.findFirstOrThrow({ where: { workId, kind: 'text' }, include: { pages: true } })
  if (answer.pages.length === 0) {
    const data = { itemId, type: 'image/png', bytes: 0, begunAt: ctx.now(), usedAt: ctx.now() }
    const page = { submissionId: answer.id, position: 0, page: 1, turns: 0 }
    await ctx.db.storedFile.create({ data: { ...data, pages: { create: page } } })
  }
  return { course, id: answer.id, page: 1, x: 0.5, y: 0.5, body: spareName() }
}

async function waitingRequest(world: World) {
  const { itemId } = await world.ctx.db.submission.findUniqueOrThrow({ where: { id: world.submissions.student } })
  const userId = await spareStudent(world)
  const work = await world.ctx.db.work.create({ data: { itemId, ownerId: userId } })
  const data = { workId: work.id, userId, message: 'Spare', createdAt: new Date() }
  return { course, id: (await world.ctx.db.regradeRequest.create({ data })).id, reply: 'It stands.' }
}

async function commonMistake({ ctx, people }: World) {
  const { rows } = await getMistakes(ctx, people.instructor, { course, assignment: 'week1' })
  return { ...place(), mistake: rows[0].id, body: spareName() }
}

async function linkToShutCourse(world: World) {
  const { ctx, people } = world
  const { id: courseId } = await ctx.db.course.findUniqueOrThrow({ where: { slug: await spareCourse(world) } })
  await ctx.db.enrolment.create({ data: { courseId, userId: people.outsider.id, role: 'student', awaitsLink: true } })
  return { token: (await issueSignInLink(ctx, people.outsider.id, { courseId })).split('/').at(-1) }
}

async function confirmedMerge(world: World) {
  const [keptId, goneId] = [await spareStudent(world), await spareStudent(world)]
  const asked = await mergeStudents(world.ctx, world.people.instructor, { course, keptId, goneId }).catch(
    (error) => error,
  )
  return { course, keptId, first: keptId, second: goneId, confirmed: asked.preview.token }
}

async function confirmedExcusal(world: World) {
  const input = { ...place(), ...(await spareMember(world)), excused: true }
  const asked = await previewed(setExcusal)(world.ctx, world.people.instructor, input).catch((error) => error)
  return { ...input, confirmed: asked.preview.token }
}

const accounts = [
  ...inFolder(
    'account',
    ['rename', SIGNED_IN, (_, { name }) => ({ name })],
    ['changePassword', SIGNED_IN, () => ({ password })],
    ['createToken', SIGNED_IN, () => ({ name: 'Spare' })],
    ['revokeToken', ['student'], ({ ctx, people }) => createApiToken(ctx, people.student, { name: 'Spare' })],
    ['exportData', ['student', 'administrator'], ({ people }) => ({ userId: people.student.id })],
  ),
  ...inFolder('shell', ['chooseLanguage', EVERYONE, () => ({ locale: 'en' })], ['leave', EVERYONE]),
  ...inFolder(
    'sign-in',
    ['signIn', EVERYONE, withPassword],
    ['openCourse', ['outsider'], linkToShutCourse],
    ['signInByLink', EVERYONE, async (world) => ({ token: await world.linkToken() })],
  ),
  ...inFolder(
    'reset-password',
    ['askForReset', EVERYONE, () => ({ email: uniqueEmail() })],
    ['choosePassword', EVERYONE, async (world) => ({ token: await world.linkToken(), password })],
  ),
  ...inFolder(
    'join/[code]',
    ['join', SIGNED_IN, spareJoinCode],
    ['signUp', EVERYONE, ({ links }) => ({ code: links.code, name: 'Spare', email: uniqueEmail(), password })],
  ),
  ...inFolder('sign-on', ['connect', SIGNED_IN, () => ({ next: '/' })]),
]

const administration = [
  // Verifying a pack is slow. An administrator is told, as a result, that there is no such folder.
  ...inFolder(
    'admin/packs',
    ['addPack', ADMIN, () => ({ course, source: spareName() })],
    ['removePack', ADMIN, sparePack],
    ['saveRules', ADMIN, () => ({ allowed: false, gitHosts: 'git.example.test' })],
  ),
  // This server does not require bubblewrap.
  ...inFolder(
    'courses/[course]/packs',
    ['upload', MANAGERS, () => ({ course, file: new Blob(['PK']) }), 'own-packs-off'],
    ['fetchFromGit', MANAGERS, () => ({ course, url: 'none' }), 'own-packs-off'],
    ['install', MANAGERS, spareUpload, 'own-packs-off'],
    ['takeAway', MANAGERS, sparePack, 'own-packs-off'],
    ['discard', MANAGERS, spareUpload],
  ),
  ...inFolder(
    'courses/[course]/questions',
    ['addQuestion', MANAGERS, () => ({ course, ...fixedQuestion([NUMBER]), title: 'Spare' })],
    ['editQuestion', MANAGERS, async (world) => ({ ...(await spareQuestion(world)), ...fixedQuestion([NUMBER]) })],
    ['removeQuestion', MANAGERS, spareQuestion],
  ),
  ...inFolder('admin/sign-on', ['remove', ADMIN, withProvider], ['save', ADMIN, ({ signOn }) => signOn]),
  ...inFolder(
    'admin/users',
    ['createUser', ADMIN, () => ({ email: uniqueEmail() })],
    ['editUser', ADMIN, async (world) => ({ ...(await spareUser(world)), name: 'Spare', canCreateCourses: true })],
    ['makeUserLink', ADMIN, spareUser],
    ['revokeUserLinks', ADMIN, spareUser],
    ['eraseUser', ADMIN, spareUser],
  ),
]

const coursework = [
  ...inFolder(
    'courses/[course]/announcements',
    ['postAnnouncement', STAFF, () => ({ course, body: 'Spare' })],
    ['deleteAnnouncement', MARKERS, (world) => announcementBy(world, 'assistant')],
    ['deleteAnnouncement', MANAGERS, (world) => announcementBy(world, 'instructor')],
  ),
  ...inFolder(
    'courses/[course]/assignments',
    ['addAssignment', MANAGERS, form],
    [
      'editAssignment',
      MANAGERS,
      async (world) => ({ ...form(), ...(await spareAssignment(world, { published: false })) }),
    ],
    ['removeAssignment', MANAGERS, (world) => spareAssignment(world, { published: false })],
    ['beginExam', MEMBERS, (world) => spareAssignment(world, { timeLimitMinutes: 60 })],
    ['beginExam', STAFF, (world) => spareAssignment(world, { timeLimitMinutes: 60, opensAt: inDays(1) })],
    ['releaseNow', MANAGERS, () => place('held')],
    ['setLateDays', STUDENTS, () => ({ ...place(), days: 1 })],
  ),
  ...inFolder(
    'courses/[course]/assignments/[assignment]/extensions',
    ['grantExtension', MANAGERS, () => ({ ...place(), holder: 'section:Evening', dueAt: inDays(4), reason: '' })],
    ['withdrawExtension', MANAGERS, async (world) => ({ ...place(), id: await spareExtension(world) })],
    ['reopen', MANAGERS, spareSitting],
    ['excuse', MANAGERS, confirmedExcusal],
  ),
  ...inFolder('courses/[course]/assignments/[assignment]/marks', [
    'uploadMarks',
    STAFF,
    () => ({ ...place(), file: new Blob(['name,score\nNobody,1\n']) }),
  ]),
  ...inFolder(
    'courses/[course]/assignments/[assignment]/regrade',
    ['start', MANAGERS, () => place()],
    ['apply', MANAGERS, spareRegrade],
    ['discard', MANAGERS, spareRegrade],
  ),
  ...inFolder('courses/[course]/dashboard/mistakes', ['commentOnGroup', STAFF, commonMistake]),
  ...inFolder('courses/[course]/failed-gradings', ['gradeAgain', STAFF, () => ({ course })]),
]

const marks = { ...place(), marks: [{ id: 'proof', points: 1 }], remark: '' }
const review = inFolder(
  'review',
  ['saveMarks', MARKERS, async (world) => ({ ...marks, ...(await spareMember(world)) })],
  ['override', MANAGERS, async (world) => ({ ...place(), ...(await spareMember(world)), points: 1, reason: 'Spare' })],
  ['comment', MARKERS, ({ submissions }) => ({ course, id: submissions.student, body: spareName() })],
  ['comment', [], ({ submissions }) => ({ course: 'other', id: submissions.student, body: spareName() })],
  ['pinComment', MARKERS, sparePin],
  ['rewordComment', ['assistant'], async (world) => ({ ...(await commentBy(world, 'assistant')), body: spareName() })],
  ['rewordComment', [], async (world) => ({ ...(await commentBy(world, 'otherAssistant')), body: spareName() })],
  ['keepRemark', STAFF, () => ({ ...place(), remark: 'Spare' })],
  ['forgetRemark', STAFF, () => ({ ...place(), id: spareName() })],
  ['withdrawComment', MARKERS, (world) => commentBy(world, 'assistant')],
  ['withdrawComment', MANAGERS, (world) => commentBy(world, 'instructor')],
  // Its author has since lost the student to another section.
  ['withdrawComment', MANAGERS, (world) => commentBy(world, 'otherAssistant')],
  [
    'askForRegrade',
    ['student', 'classmate'],
    () => ({ ...place('week1', 'static-dictionaries/fks'), message: 'Why?' }),
  ],
  ['askForRegrade', ['student', 'classmate'], () => ({ ...place('held'), message: 'Why?' }), 'feedback-held'],
  ['reply', MARKERS, waitingRequest],
  ['readFeedback', MEMBERS, () => ({ ...place(), stamp: spareName() })],
)

async function spareSection({ ctx, people }: World) {
  return { course, sectionId: (await saveSection(ctx, people.instructor, { course, name: spareName() })).id }
}

const courses = [
  ...inFolder('courses/new', [
    'addCourse',
    ['outsider', ...MANAGERS],
    () => ({ slug: spareName(), title: 'Spare', timeZone: 'UTC' }),
  ]),
  ...inFolder(
    'courses/[course]/people',
    ['replaceJoinLink', MANAGERS, () => ({ course, enabled: true })],
    ['addPerson', MANAGERS, () => ({ course, name: 'Spare', email: uniqueEmail(), role: 'assistant' })],
    ['editMember', MANAGERS, async (world) => ({ ...(await spareMember(world)), role: 'assistant' })],
    ['setDropped', MANAGERS, async (world) => ({ ...(await spareMember(world)), dropped: true })],
    ['makeMemberLink', MANAGERS, spareMember],
    ['makeMemberLink', [], async (world) => ({ ...(await spareMember(world)), course: 'other' })],
    ['revokeLinks', MANAGERS, spareMember],
    ['mergeMembers', MANAGERS, confirmedMerge],
    ['invite', MANAGERS, () => ({ course })],
    ['nameSection', MANAGERS, () => ({ course, name: spareName() })],
    ['removeSection', MANAGERS, spareSection],
    ['uploadRoster', MANAGERS, () => ({ course, file: new Blob([`name,email\nSpare,${uniqueEmail()}\n`]) })],
  ),
  ...inFolder(
    'courses/[course]/settings',
    ['editCourse', MANAGERS, () => ({ course, title: spareName(), timeZone: 'UTC', lateDayBudget: 3 })],
    ['editCategories', MANAGERS, () => ({ course, categories: [], assignments: [], scale: [] })],
    ['dismissCheckersNotice', MANAGERS, () => ({ course })],
    ['setArchived', MANAGERS, async (w) => ({ course: await spareCourse(w, { members: true }), archived: true })],
    [
      'removeSampleCourse',
      MANAGERS,
      async (w) => ({ course: await spareCourse(w, { members: true, isSample: true }) }),
    ],
    ['copyToNewTerm', MANAGERS, () => ({ course, slug: spareName(), title: 'Spare', days: 0 })],
    ['viewAsStudent', STAFF, () => ({ course })],
    ['leaveStudentView', SIGNED_IN],
  ),
]

export const actions: Row[] = [...accounts, ...administration, ...coursework, ...review, ...courses]
