import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, it, onTestFinished } from 'vitest'
import { spend } from '../../server/base/rate-limit'
import { erasePerson } from '../../server/operations/privacy/erase-person'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { addUser } from '../../server/people/accounts/add-user'
import { deviceToken, limitSignIn } from '../../server/people/accounts/limit-sign-in'
import { issueLinkAsAdmin, listUsers, revokeLinksAsAdmin } from '../../server/people/accounts/manage-users'
import { resetPassword } from '../../server/people/accounts/reset-password'
import { authenticateSession, startSession } from '../../server/people/accounts/sessions'
import { setPassword } from '../../server/people/accounts/set-password'
import { addCourseByLink, inspectSignInLink, redeemSignInLink } from '../../server/people/accounts/sign-in-links'
import { signInWithPassword } from '../../server/people/accounts/sign-in-with-password'
import { getCourse } from '../../server/people/courses/get-course'
import { inviteMembers, linkForMember } from '../../server/people/courses/invite'
import { joinCourse } from '../../server/people/courses/join-course'
import { getJoinLink, resetJoinLink } from '../../server/people/courses/join-links'
import { listCourses } from '../../server/people/courses/list-courses'
import { revokeMemberLinks } from '../../server/people/courses/member-links'
import { SIGN_UPS, signUpAndJoin } from '../../server/people/courses/sign-up-and-join'
import { addMember } from '../../server/people/rosters/add-member'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, uniqueEmail } from '../support/course'
import { startSmtp } from '../support/smtp'

const lastPart = (url: string | null) => url!.split('/').at(-1)!
const password = 'correct horse battery'

onEachDatabase((world) => {
  const works = (url: string | null) => inspectSignInLink(world.ctx, lastPart(url)).then(Boolean, () => false)
  const administrator = () => makeUser(world.ctx, { isAdmin: true })

  it('lets a student without an address into two courses, and neither instructor into the other', async () => {
    const { ctx } = world
    const [first, second, third] = [await makeCourse(ctx), await makeCourse(ctx), await makeCourse(ctx)]
    const login = randomUUID()
    async function handOut({ course, teacher }: typeof first) {
      const { userId } = await addMember(ctx, teacher, { course, name: 'No Mail', login })
      return lastPart(await linkForMember(ctx, teacher, { course, userId }))
    }
    const [firstToken, secondToken] = [await handOut(first), await handOut(second)]
    const { actor } = await resetPassword(ctx, { token: firstToken, password })
    const open = async () => (await listCourses(ctx, actor)).map(({ slug }) => slug).sort()
    expect(await open()).toEqual([first.course])
    await refused(getCourse(ctx, actor, second), 'not-found')
    await refused(exportPerson(ctx, actor), 'course-awaits-link')
    await refused(
      joinCourse(ctx, actor, { code: lastPart(await getJoinLink(ctx, second.teacher, second)) }),
      'course-awaits-link',
    )
    await refused(redeemSignInLink(ctx, secondToken), 'sign-in-first')
    await refused(addCourseByLink(ctx, second.teacher, { token: secondToken }), 'forbidden')

    await setPassword(ctx, actor, { password })
    const session = await signInWithPassword(ctx, { email: login.toUpperCase(), password })
    const instructors = await signInWithPassword(ctx, { email: login, password })
    await addCourseByLink(ctx, session.actor, { token: secondToken, password: `my own ${password}` })
    expect(await authenticateSession(ctx, instructors.token)).toBeNull()
    await refused(signInWithPassword(ctx, { email: login, password }), 'wrong-credentials')
    expect(await open()).toEqual([first.course, second.course].sort())
    await refused(
      linkForMember(ctx, first.teacher, { course: first.course, userId: actor.id }),
      'account-beyond-course',
    )

    await addMember(ctx, third.teacher, { course: third.course, name: 'No Mail', login })
    expect(await open()).toHaveLength(2)
    expect((await inviteMembers(ctx, third.teacher, third)).links).toContainEqual(expect.objectContaining({ login }))
    await redeemSignInLink(ctx, lastPart(await issueLinkAsAdmin(ctx, await administrator(), { userId: actor.id })))
    expect(await authenticateSession(ctx, session.token)).toBeNull()
    expect(await open()).toHaveLength(3)
  })

  it('ends a link to hand out once it would shut the student out of another course', async () => {
    const { ctx } = world
    const [{ course, teacher, student }, other] = [await makeCourse(ctx), await makeCourse(ctx)]
    const link = await linkForMember(ctx, teacher, { course, userId: student.id })
    await joinCourse(ctx, student, { code: lastPart(await getJoinLink(ctx, other.teacher, other)) })
    await refused(redeemSignInLink(ctx, lastPart(link)), 'link-invalid')
    expect(await listCourses(ctx, student)).toHaveLength(2)
  })

  it('knows which accounts of release 0.1.0 were handed out', async () => {
    const { ctx } = world
    const { course, teacher, enrol } = await makeCourse(ctx)
    const [used, unused] = [await enrol('student'), await enrol('student', { emailVerified: false })]
    await linkForMember(ctx, teacher, { course, userId: unused.id })
    await redeemSignInLink(ctx, lastPart(await linkForMember(ctx, teacher, { course, userId: used.id })))
    await ctx.db.user.update({ where: { id: used.id }, data: { handedOut: false } })
    await ctx.db.$executeRawUnsafe(readFileSync('prisma/migrations/0008_handed_out/migration.sql', 'utf8'))
    const where = { id: { in: [used.id, unused.id, teacher.id] }, handedOut: true }
    expect(await ctx.db.user.findMany({ where })).toMatchObject([{ id: used.id }])
  })

  it('keeps a join link when a stale tab turns joining on again', async () => {
    const { ctx } = world
    const { course, teacher } = await makeCourse(ctx)
    const link = await getJoinLink(ctx, teacher, { course })
    expect(await resetJoinLink(ctx, teacher, { course, enabled: true, keep: true })).toBe(link)
  })

  it('limits the guesses of all an account’s known browsers together', async () => {
    const { ctx } = world
    const account = { email: uniqueEmail(), passwordHash: 'hash' }
    const guess = () => limitSignIn(ctx, account, { device: deviceToken(ctx, 'hash') })
    for (let count = 0; count < 30; count++) await guess()
    await refused(guess().then(guess).then(guess), 'rate-limited')
  })

  it('signs in by a student id in mixed case that five people share', async () => {
    const { ctx } = world
    const studentId = `Sx${Date.now()}`
    for (const own of [1, 2, 3, 4, 5].map((number) => `${password} ${number}`)) {
      const { course, teacher } = await makeCourse(ctx)
      const { userId } = await addMember(ctx, teacher, { course, name: 'Only Id', studentId })
      const link = await linkForMember(ctx, teacher, { course, userId })
      expect(link).toContain('/reset-password/')
      await resetPassword(ctx, { token: lastPart(link), password: own })
      expect((await signInWithPassword(ctx, { email: studentId, password: own })).actor.id).toBe(userId)
    }
  })

  it('ends links at a password change, at new links, and when they are revoked', async () => {
    const { ctx } = world
    const [{ course, teacher, student }, admin] = [await makeCourse(ctx), await administrator()]
    const ref = { course, userId: student.id }
    const makeAll = async () => (await inviteMembers(ctx, teacher, ref)).links[0].link
    const links = [await issueLinkAsAdmin(ctx, admin, ref), await makeAll(), await makeAll()]
    expect(await Promise.all(links.map(works))).toEqual([false, false, true])
    await revokeMemberLinks(ctx, teacher, { course })
    expect(await works(links[2])).toBe(false)

    const { actor } = await startSession(ctx, student.id, 'link')
    const endings = [
      () => setPassword(ctx, actor, { password }),
      () => revokeMemberLinks(ctx, teacher, ref),
      () => revokeLinksAsAdmin(ctx, admin, ref),
      () => issueLinkAsAdmin(ctx, admin, ref),
    ]
    for (const end of endings) {
      const link = await linkForMember(ctx, teacher, ref)
      expect(await works(link)).toBe(true)
      await end()
      expect(await works(link)).toBe(false)
    }
    const colleagues = await issueLinkAsAdmin(ctx, admin, { userId: teacher.id })
    await revokeMemberLinks(ctx, teacher, { course })
    expect(await works(colleagues)).toBe(true)
  })

  it('counts as mailed only what this course mailed', async () => {
    const smtp = await startSmtp()
    onTestFinished(smtp.stop)
    const ctx = { ...world.ctx, mail: smtp.mail }
    const { course, teacher, student } = await makeCourse(ctx)
    await issueLinkAsAdmin(ctx, await administrator(), { userId: student.id })
    expect(await inviteMembers(ctx, teacher, { course })).toMatchObject({ mailed: 1, mailedBefore: 0 })
    expect(await inviteMembers(ctx, teacher, { course })).toMatchObject({ mailed: 0, mailedBefore: 1 })
    await revokeMemberLinks(ctx, teacher, { course })
    expect(await inviteMembers(ctx, teacher, { course })).toMatchObject({ mailed: 1, mailedBefore: 0 })
    expect(smtp.inbox).toHaveLength(2)
  })

  it('leaves a known address alone, and audits adding, erasing and a new course', async () => {
    const { ctx } = world
    const [{ courseId, student }, admin] = [await makeCourse(ctx), await administrator()]
    const before = await ctx.db.user.findUnique({ where: { id: student.id } })
    await refused(addUser(ctx, admin, { email: student.email!, name: 'Other', isAdmin: true }), 'user-exists')
    expect(await ctx.db.user.findUnique({ where: { id: student.id } })).toEqual(before)
    await addUser(ctx, admin, { email: uniqueEmail() })
    await erasePerson(ctx, admin, { userId: student.id })
    const actions = async (where: object) =>
      (await ctx.db.auditEntry.findMany({ where, orderBy: { sequence: 'asc' } })).map(({ action }) => action)
    expect(await actions({ actorId: admin.id, courseId: null })).toEqual(['user.added', 'user.erased'])
    expect(await actions({ courseId })).toEqual(['course.created', 'assignment.created', 'member.erased'])
  })

  it('lets a lecture hall sign up from one address, and then no more', async () => {
    const { ctx } = world
    const made = await makeCourse(ctx)
    const code = lastPart(await getJoinLink(ctx, made.teacher, made))
    const signUp = (network: string) =>
      signUpAndJoin(ctx, { code, name: 'Al', email: uniqueEmail(), password }, { network })
    const useUp = (count: number) => spend(ctx, { ...SIGN_UPS, uses: SIGN_UPS.uses / count }, 'hall')
    await useUp(1000)
    await signUp('hall')
    await ctx.db.rateLimit.updateMany({
      where: { key: { startsWith: 'sign-up' } },
      data: { resetsAt: new Date(Date.now() + 3_700_000) },
    })
    await refused(signUp('hall'), 'rate-limited')
    await signUp('home')
  })

  it('pages and searches users in any case and without accents', async () => {
    const { ctx } = world
    const [admin, mark] = [await administrator(), randomUUID()]
    const names = ['Łucja Żółć', 'Йордан Желев', ...Array.from({ length: 60 }, (_, n) => `Pupil ${n}`)]
    await ctx.db.user.createMany({ data: names.map((name) => ({ name: `${name} ${mark}` })) })
    const found = async (search: string) => (await listUsers(ctx, admin, { search })).total
    expect([await found(`lucja ZOLC ${mark}`), await found(`йордан желев ${mark}`), await found('.*[%\\')]).toEqual([
      1, 1, 0,
    ])
    const last = await listUsers(ctx, admin, { search: mark, page: 9 })
    expect([last.page, last.total, last.rows.length]).toEqual([2, 62, 12])
  })
})
