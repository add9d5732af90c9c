import { randomUUID } from 'node:crypto'
import { expect, it, onTestFinished } from 'vitest'
import type { Actor } from '../../server/people/access'
import { authenticateToken, createApiToken } from '../../server/people/accounts/api-tokens'
import { erasePerson } from '../../server/operations/privacy/erase-person'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { issueLinkAsAdmin, listUsers, updateUser } from '../../server/people/accounts/manage-users'
import { requestPasswordReset, resetPassword } from '../../server/people/accounts/reset-password'
import { authenticateSession, startSession } from '../../server/people/accounts/sessions'
import { redeemSignInLink } from '../../server/people/accounts/sign-in-links'
import { signInWithPassword } from '../../server/people/accounts/sign-in-with-password'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { listAssignments } from '../../server/grades/overview/list-assignments'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { addMember } from '../../server/people/rosters/add-member'
import { copyCourse } from '../../server/people/courses/copy-course'
import { getCourse } from '../../server/people/courses/get-course'
import { getMember, getPeoplePage } from '../../server/people/courses/get-people'
import { inviteMembers, linkForMember } from '../../server/people/courses/invite'
import { joinCourse } from '../../server/people/courses/join-course'
import { resetJoinLink } from '../../server/people/courses/join-links'
import { listMembers } from '../../server/people/courses/list-members'
import { deleteSection, listSections, saveSection } from '../../server/people/courses/sections'
import { endStudentView, startStudentView } from '../../server/people/courses/student-view'
import { updateCourse } from '../../server/people/courses/update-course'
import { updateMember } from '../../server/people/courses/update-member'
import { applyRoster } from '../../server/people/rosters/apply-roster'
import { importRoster } from '../../server/people/rosters/import-roster'
import { getGradebookPage } from '../../server/grades/scores/get-gradebook'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, RIGHT, uniqueEmail } from '../support/course'
import { startSmtp } from '../support/smtp'

const tokenIn = (text: string | null) => /(?:sign-in|reset-password)\/(\w+)/.exec(text!)![1]
const password = 'correct horse battery'

onEachDatabase((world) => {
  const account = (id: string) => world.ctx.db.user.findUniqueOrThrow({ where: { id } })
  const audit = async (subjectId: string) =>
    (await world.ctx.db.auditEntry.findMany({ where: { subjectId }, orderBy: { sequence: 'asc' } })).map(
      ({ action, detailsJson }) => [action, JSON.parse(detailsJson)],
    )
  async function smtp() {
    const server = await startSmtp()
    onTestFinished(server.stop)
    return { ...server, ctx: { ...world.ctx, mail: server.mail } }
  }

  it('previews a file, does what it showed, and gives a dropped student their work back', async () => {
    const { ctx } = world
    const { course, teacher, student, submit } = await makeCourse(ctx)
    const work = await submit(student, RIGHT)
    const [email, login] = [uniqueEmail(), randomUUID()]
    const upload = (rows: string, more = {}) =>
      importRoster(ctx, teacher, { course, file: new Blob([`name,email,login,section\n${rows}`]), ...more })
    const rows = `Ada,${email},,Lab A\nBo,,${login.toUpperCase()},lab a\nBoss,${teacher.email},,Lab B`

    const preview = await upload(rows)
    expect(preview).toMatchObject({
      applied: false,
      newSections: ['Lab A'],
      missing: [{ userId: student.id, hasWork: true }],
    })
    expect(preview.entries.map(({ row, outcome }) => `${row} ${outcome}`)).toEqual(['2 added', '3 added', '4 staff'])
    expect(await listMembers(ctx, teacher, { course })).toHaveLength(2)
    const agreed = { confirm: preview.fingerprint, dropMissing: true }
    const twice = await Promise.all([upload(rows, agreed), upload(rows, agreed)])
    expect(twice.filter(({ applied }) => applied)).toHaveLength(1)
    expect((await listMembers(ctx, teacher, { course })).slice(0, 2)).toMatchObject([
      { name: 'Ada', email, section: 'Lab A', role: 'student' },
      { name: 'Bo', email: null, login, section: 'Lab A' },
    ])
    await refused(getSubmission(ctx, student, { id: work }), 'not-found')

    const again = `Ada King,${email},,Lab B\nBo,not an address,${login},\nTest User,${student.email},,`
    const second = await upload(again)
    expect(second).toMatchObject({
      entries: [{ outcome: 'changed', before: { name: 'Ada', section: 'Lab A' } }, { outcome: 'returned' }],
      problems: [{ row: 3 }],
      missing: [],
    })
    await upload(again, { confirm: second.fingerprint, dropMissing: true })
    expect((await getSubmission(ctx, student, { id: work })).source).toBe(RIGHT)
    expect((await upload(again)).entries.map(({ outcome }) => outcome)).toEqual(['unchanged', 'unchanged'])
    expect((await audit(student.id)).map(([action]) => action)).toEqual(['member.dropped', 'member.added'])
    expect((await upload('')).missing).toEqual([])
  })

  it('knows a person again from another platform’s columns, and once if listed twice', async () => {
    const { ctx } = world
    const { course, teacher, student } = await makeCourse(ctx)
    const [email, login] = [uniqueEmail(), randomUUID()]
    const apply = async (...people: any[]) => (await applyRoster(ctx, teacher, { course, people })).entries
    const [first, repeated] = await apply({ name: 'Ada', login, studentId: '007' }, { name: 'Ada', login })
    expect(repeated).toMatchObject({ outcome: 'repeated', userId: first.userId })
    await apply({ name: 'Ada', email, studentId: '007' })
    expect(await account(first.userId)).toMatchObject({ email, login, emailVerified: false })
    const [joined] = await apply({ name: student.name, login: student.email!.split('@')[0], studentId: '008' })
    expect(joined).toMatchObject({ userId: student.id, kept: ['login'], after: { studentId: '008' } })
  })

  it('lets no roster alter an account beyond the course, nor its instructor hold a link to one', async () => {
    const { ctx } = world
    const [{ course, teacher }, other] = [await makeCourse(ctx), await makeCourse(ctx)]
    const fresh = () => ({ emailVerified: false, login: randomUUID() })
    const outsiders = [
      await makeUser(ctx, { ...fresh(), isAdmin: true }),
      await makeUser(ctx, { ...fresh(), canCreateCourses: true }),
      await other.enrol('student', { ...fresh(), email: null, lastSignInAt: new Date() }),
      await other.enrol('student', { ...fresh(), lastSignInAt: new Date() }, { droppedAt: new Date() }),
      await other.enrol('assistant', fresh()),
      await makeUser(ctx, {
        ...fresh(),
        identities: { create: { issuer: 'sso', subject: randomUUID(), createdAt: new Date() } },
      }),
    ]
    for (const { id } of outsiders) {
      const before = await account(id)
      for (const fields of [
        { email: before.email, login: before.login },
        { email: uniqueEmail(), login: before.login },
      ]) {
        await applyRoster(ctx, teacher, { course, people: [{ name: 'Taken over', ...fields }] })
      }
      expect(await account(id)).toEqual(before)
      await refused(linkForMember(ctx, teacher, { course, userId: id }), 'account-beyond-course')
    }
    const { links, unreachable } = await inviteMembers({ ...ctx, mail: null }, teacher, { course })
    expect([links.length, unreachable.length]).toEqual([1, outsiders.length - 2])
  })

  it('hands out links that end when the account gains a right, and that confirm no address', async () => {
    const { ctx } = world
    const [{ course, teacher, student }, other] = [await makeCourse(ctx), await makeCourse(ctx)]
    const { userId } = await addMember(ctx, teacher, { course, name: 'No Mail', login: randomUUID() })
    expect((await redeemSignInLink(ctx, tokenIn(await linkForMember(ctx, teacher, { course, userId })))).actor.id).toBe(
      userId,
    )

    const ref = { course, userId: student.id }
    const session = await resetPassword(ctx, { token: tokenIn(await linkForMember(ctx, teacher, ref)), password })
    const kept = await linkForMember(ctx, teacher, ref)
    expect(kept).toContain('/reset-password/')
    expect(await audit(student.id)).toContainEqual(['member.link-issued', {}])
    const elsewhere = { course: other.course, name: 'Any', email: student.email }
    await refused(addMember(ctx, other.teacher, { ...elsewhere, role: 'assistant' }), 'address-unconfirmed')
    await addMember(ctx, other.teacher, elsewhere)
    await refused(getCourse(ctx, session.actor, other), 'not-found')
    await updateUser(ctx, await makeUser(ctx, { isAdmin: true }), { userId: student.id, canCreateCourses: true })
    await refused(redeemSignInLink(ctx, tokenIn(kept)), 'link-invalid')
    expect(await authenticateSession(ctx, session.token)).toBeNull()
    await refused(signInWithPassword(ctx, { email: student.email!, password }), 'wrong-credentials')
  })

  it('shows no outsider’s details in a preview, and gives no staff role by a login that has another address', async () => {
    const { ctx } = world
    const [{ course, teacher }, other] = [await makeCourse(ctx), await makeCourse(ctx)]
    const login = randomUUID()
    const { email } = await other.enrol('student', { name: 'Private', login, studentId: 'private' })
    const preview = await importRoster(ctx, teacher, { course, file: new Blob([`name,login\nAny,${login}`]) })
    expect(preview.entries).toMatchObject([{ newAccount: false, after: { name: 'Any', email: null, studentId: null } }])
    const aide = { course, name: 'Any', login, role: 'assistant' } as const
    await refused(addMember(ctx, teacher, aide), 'address-unconfirmed')
    const { userId } = await addMember(ctx, teacher, { ...aide, email })
    expect(await getMember(ctx, teacher, { course, userId })).toMatchObject({ name: 'Private', role: 'assistant' })
  })

  it('mails invitations once, and hands out what no mail reaches', async () => {
    const { ctx, inbox, stop } = await smtp()
    const { course, teacher, student, enrol } = await makeCourse(ctx)
    await enrol('student', { name: 'Bounced', email: `bounce-${uniqueEmail()}` })
    await enrol('student', { name: 'No Mail', email: null })
    await enrol('student', { lastSignInAt: new Date() })
    const links = [{ name: 'Bounced' }, { name: 'No Mail' }]
    expect(await inviteMembers(ctx, teacher, { course })).toMatchObject({ mailed: 1, failed: 1, links })
    expect((await inviteMembers(ctx, teacher, { course })).mailed).toBe(0)
    expect(inbox).toMatchObject([{ to: [student.email], text: expect.stringContaining('Test course') }])
    expect((await redeemSignInLink(ctx, tokenIn(inbox[0].text))).actor.id).toBe(student.id)
    await stop()
    await refused(linkForMember(ctx, teacher, { course, userId: student.id, byMail: true }), 'mail-failed')
    expect(await inviteMembers(ctx, teacher, { course })).toMatchObject({ mailed: 0, failed: 1, links })
  })

  it('resets a password by mail, three links an hour, each for an hour', async () => {
    const { ctx, inbox } = await smtp()
    const user = await makeUser(ctx)
    const email = user.email!
    const { token: apiToken } = await createApiToken(ctx, user, { name: 'old' })
    world.setTime('2026-03-01T10:00Z')
    await Promise.all(
      [uniqueEmail(), email, email, email, email].map((email) => requestPasswordReset(ctx, { email }).sent),
    )
    expect(inbox.map(({ to }) => to)).toEqual([[email], [email], [email]])
    const token = tokenIn(inbox[0].text)
    await refused(resetPassword(ctx, { token, password: 'short' }), 'password-too-short')
    world.setTime('2026-03-01T11:00Z')
    await refused(resetPassword(ctx, { token, password }), 'link-invalid')
    await requestPasswordReset(ctx, { email }).sent
    await resetPassword(ctx, { token: tokenIn(inbox[3].text), password })
    expect((await signInWithPassword(ctx, { email, password })).actor.id).toBe(user.id)
    expect(await authenticateToken(ctx, apiToken)).toBeNull()
  })

  it('keeps sections, and limits an assistant to theirs', async () => {
    const { ctx } = world
    const [{ course, teacher, student, enrol }, other] = [await makeCourse(ctx), await makeCourse(ctx)]
    const { id: sectionId } = await saveSection(ctx, teacher, { course, name: 'Lab A' })
    await refused(saveSection(ctx, teacher, { course, name: 'lab  a' }), 'section-taken')
    const code = (await resetJoinLink(ctx, teacher, { course, sectionId, enabled: true }))!.split('/').at(-1)!
    const joiner = await makeUser(ctx, { name: 'Łucja' })
    await joinCourse(ctx, joiner, { code })
    const assistant = await enrol('student', { name: 'Aide' })
    await updateMember(ctx, teacher, {
      course,
      userId: assistant.id,
      role: 'assistant',
      assistedSectionIds: [sectionId],
    })
    expect(await audit(assistant.id)).toEqual([
      ['member.changed', { role: ['student', 'assistant'], limitedTo: [null, 'Lab A'] }],
    ])
    const seenBy = async (actor: Actor, search = '') =>
      (await getPeoplePage(ctx, actor, { course, search })).rows.map(({ id }) => id)
    expect(await seenBy(assistant)).toEqual([joiner.id])
    expect(await seenBy(teacher, 'lucja')).toEqual([joiner.id])
    expect(await listSections(ctx, teacher, { course })).toMatchObject([{ students: 1, assistants: ['Aide'] }])

    const ref = { course, userId: student.id }
    await updateMember(ctx, teacher, { ...ref, extraLateDays: 2, extraTimePercent: 50 })
    expect(await getMember(ctx, teacher, ref)).toMatchObject({ extraLateDays: 2, extraTimePercent: 50 })
    await refused(updateMember(ctx, assistant, { ...ref, dropped: true }), 'forbidden')
    await refused(
      updateMember(ctx, other.teacher, { course: other.course, userId: other.student.id, sectionId }),
      'not-found',
    )
    await deleteSection(ctx, teacher, { course, sectionId })
    expect(await seenBy(assistant)).toEqual([])
  })

  it('imports and pages a class', async () => {
    const { ctx } = world
    const { course, teacher } = await makeCourse(ctx)
    const people = Array.from({ length: 120 }, (_, n) => ({ name: `Pupil ${n}`, login: `${course}-${n}` }))
    await applyRoster(ctx, teacher, { course, people, dropMissing: true })
    const last = await getPeoplePage(ctx, teacher, { course, page: 999 })
    expect(last).toMatchObject({ page: 3, counts: { students: 120, staff: 1, dropped: 1 } })
    expect(last.rows.at(-1)!.name).toBe('Pupil 119')
  })

  it('shows staff the course as a student sees it, and grades nothing of theirs', async () => {
    const { ctx } = world
    const { course, ref, teacher, student, submit } = await makeCourse(ctx, { timeLimitMinutes: 60 })
    await createAssignment(ctx, teacher, {
      course,
      slug: 'draft',
      title: 'Draft',
      published: false,
      exercises: [{ id: ref.exercise }],
    })
    for (const staff of [teacher, await makeUser(ctx, { isAdmin: true })]) {
      const { token, actor } = await startSession(ctx, staff.id, 'link')
      const current = async () => (await authenticateSession(ctx, token))!
      await startStudentView(ctx, actor, { course })
      const viewer = await current()
      expect(await listAssignments(ctx, viewer, { course })).toEqual(await listAssignments(ctx, student, { course }))
      await refused(listMembers(ctx, viewer, { course }), 'forbidden')
      await refused(submit(viewer, RIGHT), 'exam-not-started')
      await startExam(ctx, viewer, ref)
      await submit(viewer, RIGHT)
      await endStudentView(ctx, viewer)
      expect((await getGradebookPage(ctx, await current(), { course })).rows).toMatchObject([
        { student: { id: student.id } },
      ])
      expect(await ctx.db.examStart.count({ where: { userId: staff.id } })).toBe(0)
    }
    const { actor } = await startSession(ctx, student.id, 'link')
    await startExam(ctx, actor, ref)
    await refused(startStudentView(ctx, actor, { course }), 'forbidden')
    await endStudentView(ctx, {
      ...actor,
      studentViewOf: (await ctx.db.course.findUniqueOrThrow({ where: { slug: course } })).id,
    })
    expect(await ctx.db.examStart.count({ where: { userId: student.id } })).toBe(1)
  })

  it('copies a course by calendar days and without its people, also from the archive', async () => {
    const { ctx } = world
    const rubric = [{ id: 'proof', title: 'Proof', points: 3 }]
    const exercises = [{ id: 'practice/double', question: 'Why?', rubric }]
    const { course, courseId, teacher, student, submit } = await makeCourse(ctx, {
      dueAt: '2026-10-31T20:00',
      attemptLimit: 4,
      exercises,
    })
    await submit(student, RIGHT)
    await saveSection(ctx, teacher, { course, name: 'Lab A' })
    const pack = await ctx.db.pack.create({ data: { slug: 'own', builtIn: false, grants: { create: { courseId } } } })
    await updateCourse(ctx, teacher, { course, lateDayBudget: 3, archived: true })
    await refused(addMember(ctx, teacher, { course, name: 'Late', email: uniqueEmail() }), 'course-archived')
    await refused(updateCourse(ctx, teacher, { course, dropLowest: 1 }), 'course-archived')
    const input = { course, slug: `next-${course}`, title: 'Spring', days: 91 }
    await refused(copyCourse(ctx, { ...teacher, canCreateCourses: false }, input), 'forbidden')
    await copyCourse(ctx, teacher, input)
    const include = {
      enrolments: true,
      sections: true,
      packGrants: true,
      assignments: { include: { items: { include: { submissions: true } } } },
    }
    expect(await ctx.db.course.findUnique({ where: { slug: input.slug }, include })).toMatchObject({
      lateDayBudget: 3,
      archivedAt: null,
      enrolments: [{ userId: teacher.id }],
      sections: [{ name: 'Lab A' }],
      packGrants: [{ packId: pack.id }],
      assignments: [
        {
          dueAt: new Date('2027-01-30T20:00-05:00'),
          attemptLimit: 4,
          items: [{ question: 'Why?', rubricJson: JSON.stringify(rubric), submissions: [] }],
        },
      ],
    })
    await updateCourse(ctx, teacher, { course, archived: false })
    expect((await getCourse(ctx, student, { course })).archived).toBe(false)
  })

  it('lets only administrators manage users, and none demote themselves', async () => {
    const { ctx } = world
    const [admin, user] = [await makeUser(ctx, { isAdmin: true }), await makeUser(ctx, { canCreateCourses: true })]
    const userId = user.id
    for (const attempt of [listUsers, updateUser, issueLinkAsAdmin, erasePerson, exportPerson]) {
      await refused(attempt(ctx, user, { userId: admin.id }), 'forbidden')
    }
    await refused(updateUser(ctx, admin, { userId: admin.id, isAdmin: false }), 'own-account')
    await refused(updateUser(ctx, admin, { userId, email: admin.email }), 'identifier-taken')
    await updateUser(ctx, admin, { userId, isAdmin: true })
    expect(await audit(userId)).toEqual([['user.rights-changed', { isAdmin: [false, true] }]])
    expect((await listUsers(ctx, admin, { search: user.email! })).rows).toMatchObject([{ id: userId, isAdmin: true }])
    expect((await redeemSignInLink(ctx, tokenIn(await issueLinkAsAdmin(ctx, admin, { userId })))).actor.id).toBe(userId)
  })

  it('exports a person’s data without held-back feedback, and erases them from every table', async () => {
    const { ctx, setTime } = world
    setTime('2026-03-01T10:00Z')
    const { course, teacher, enrol, submitAndGrade } = await makeCourse(ctx, {
      holdFeedback: true,
      closesAt: '2026-03-02T10:00',
    })
    const [admin, mark] = [await makeUser(ctx, { isAdmin: true }), randomUUID()]
    const student = await enrol('student', { name: mark, login: mark, passwordHash: 'secret-hash' })
    const userId = student.id
    const source = `${RIGHT} // ${mark}`
    const submissionId = await submitAndGrade(student, source)
    await ctx.db.comment.create({
      data: { submissionId, authorId: teacher.id, body: `Well done, ${mark}`, createdAt: ctx.now() },
    })
    await ctx.db.auditEntry.create({
      data: {
        subjectId: userId,
        action: 'override.set',
        detailsJson: JSON.stringify({ reason: mark }),
        createdAt: ctx.now(),
      },
    })
    await startSession(ctx, userId, 'link')
    await updateMember(ctx, teacher, { course, userId, dropped: true })

    const held = await exportPerson(ctx, student)
    expect(held).toMatchObject({ account: { name: mark }, submissions: [{ source, held: true }] })
    expect(JSON.stringify(held)).not.toMatch(/accepted|Well done|secret-hash|tokenHash/)
    setTime('2026-03-03T10:00Z')
    expect((await exportPerson(ctx, admin, { userId })).submissions).toMatchObject([
      { report: { verdict: 'accepted' }, comments: [{ body: `Well done, ${mark}` }] },
    ])

    async function tablesNamingThem() {
      const tables = await ctx.db.$queryRaw<
        { name: string }[]
      >`select tablename::text as name from pg_tables where schemaname = 'public'`
      const found: string[] = []
      for (const { name } of tables) {
        const query = `select 1 from "${name}" t where t::text ~ $1 limit 1`
        if ((await ctx.db.$queryRawUnsafe<unknown[]>(query, [userId, mark, student.email].join('|'))).length)
          found.push(name)
      }
      return found
    }
    expect(await tablesNamingThem()).toEqual(
      expect.arrayContaining(['User', 'SubmissionSource', 'Comment', 'AuditEntry']),
    )
    await erasePerson(ctx, admin, { userId })
    expect(await tablesNamingThem()).toEqual([])
    await refused(erasePerson(ctx, admin, { userId: teacher.id }), 'last-instructor')
    await refused(erasePerson(ctx, admin, { userId: admin.id }), 'own-account')
  })
})
