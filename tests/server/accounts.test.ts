import { expect, it } from 'vitest'
import { addUser, addUserAsOperator } from '../../server/people/accounts/add-user'
import {
  authenticateToken,
  createApiToken,
  listApiTokens,
  revokeApiToken,
} from '../../server/people/accounts/api-tokens'
import { authenticateSession, SESSION_COOKIE, signOut } from '../../server/people/accounts/sessions'
import { setPassword } from '../../server/people/accounts/set-password'
import { inspectSignInLink, issueSignInLink, redeemSignInLink } from '../../server/people/accounts/sign-in-links'
import { signInWithPassword } from '../../server/people/accounts/sign-in-with-password'
import { authenticate } from '../../server/operations/api/authenticate'
import { addMember } from '../../server/people/rosters/add-member'
import { createCourse } from '../../server/people/courses/create-course'
import { getCourse } from '../../server/people/courses/get-course'
import { joinCourse } from '../../server/people/courses/join-course'
import { getJoinLink, resetJoinLink } from '../../server/people/courses/join-links'
import { signUpAndJoin } from '../../server/people/courses/sign-up-and-join'
import { updateMember } from '../../server/people/courses/update-member'
import { mailerFromEnvironment } from '../../server/base/mail/mailer'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, uniqueEmail } from '../support/course'

const lastPart = (url: string | null) => url!.split('/').at(-1)!
const password = 'correct horse battery'

onEachDatabase((world) => {
  const linkFor = async (userId: string) => lastPart(await issueSignInLink(world.ctx, userId))
  async function joinable() {
    const made = await makeCourse(world.ctx)
    return { ...made, code: lastPart(await getJoinLink(world.ctx, made.teacher, made.ref)) }
  }

  it('lets a link be looked at freely, and used once', async () => {
    const { ctx } = world
    const user = await makeUser(ctx)
    const token = await linkFor(user.id)
    expect((await inspectSignInLink(ctx, token)).email).toBe(user.email)
    const results = await Promise.allSettled([1, 2, 3].map(() => redeemSignInLink(ctx, token)))
    const sessions = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
    expect(sessions).toHaveLength(1)
    const actor = await authenticateSession(ctx, sessions[0].token)
    expect(actor?.id).toBe(user.id)
    await signOut(ctx, actor!)
    expect(await authenticateSession(ctx, sessions[0].token)).toBeNull()
  })

  it('lets links and sessions expire', async () => {
    const { ctx, setTime } = world
    const user = await makeUser(ctx)
    setTime('2026-01-01T00:00Z')
    const session = await redeemSignInLink(ctx, await linkFor(user.id))
    const unused = await linkFor(user.id)
    setTime('2026-01-08T00:00Z')
    await refused(redeemSignInLink(ctx, unused), 'link-invalid')
    expect(await authenticateSession(ctx, session.token)).not.toBeNull()
    setTime('2026-01-31T00:00Z')
    expect(await authenticateSession(ctx, session.token)).toBeNull()
  })

  it('resets a password by link, and otherwise asks for the old one', async () => {
    const { ctx } = world
    const user = await makeUser(ctx)
    const email = ` ${user.email!.toUpperCase()}`
    await refused(signInWithPassword(ctx, { email, password: '' }), 'wrong-credentials')
    const { actor } = await redeemSignInLink(ctx, await linkFor(user.id))
    await refused(setPassword(ctx, actor, { password: 'short' }), 'password-too-short')
    await setPassword(ctx, actor, { password })
    await refused(signInWithPassword(ctx, { email, password: `${password}!` }), 'wrong-credentials')
    const session = await signInWithPassword(ctx, { email, password })
    await refused(setPassword(ctx, session.actor, { password: 'another long one' }), 'wrong-password')
    const guess = () => setPassword(ctx, session.actor, { password }).catch(({ code }) => code)
    expect(await Promise.all(Array.from({ length: 10 }, guess))).toContain('rate-limited')
    await setPassword(ctx, actor, { password: 'another long one' })
    expect(await authenticateSession(ctx, session.token)).toBeNull()
  })

  it('stores tokens hashed, and lets only their owner revoke them', async () => {
    const { ctx } = world
    const [owner, other] = [await makeUser(ctx), await makeUser(ctx)]
    const { id, token } = await createApiToken(ctx, owner, { name: 'laptop' })
    expect(JSON.stringify(await ctx.db.apiToken.findMany())).not.toContain(token.slice(4))
    expect((await authenticateToken(ctx, token))?.id).toBe(owner.id)
    expect(await listApiTokens(ctx, owner)).toMatchObject([{ id, name: 'laptop', lastUsedAt: expect.any(Date) }])
    await refused(revokeApiToken(ctx, other, id), 'not-found')
    await revokeApiToken(ctx, owner, id)
    expect(await authenticateToken(ctx, token)).toBeNull()
  })

  it('takes a session cookie for a change only from its own site', async () => {
    const { ctx } = world
    const { token, actor } = await redeemSignInLink(ctx, await linkFor((await makeUser(ctx)).id))
    const cookie = `theme=dark; ${SESSION_COOKIE}=${token}`
    const ask = (method: string, headers = {}) =>
      authenticate(ctx, new Request(ctx.url, { method, headers: { cookie, host: 'localhost:3000', ...headers } }))
    expect(await ask('GET')).toEqual(actor)
    for (const origin of [ctx.url, 'http://localhost:3000']) expect(await ask('POST', { origin })).toEqual(actor)
    for (const origin of ['http://localhost:3001', 'null']) await refused(ask('POST', { origin }), 'wrong-origin')
    await refused(ask('POST'), 'wrong-origin')
  })

  it('signs up through a join link, with any name', async () => {
    const { code, course } = await joinable()
    const joined = await signUpAndJoin(world.ctx, { code, name: 'Żo\0fia \ud800', email: uniqueEmail(), password })
    expect(joined.course).toMatchObject({ slug: course, role: 'student' })
    expect(joined.session.actor.name).toBe('Żo␀fia �')
  })

  it('never signs up over an account that exists, even one without a password', async () => {
    const { code, teacher } = await joinable()
    const email = teacher.email!.toUpperCase()
    await refused(signUpAndJoin(world.ctx, { code, name: 'Other', email, password }), 'email-taken')
    await refused(signInWithPassword(world.ctx, { email, password }), 'wrong-credentials')
  })

  it('does not give rights meant for an address to whoever signed up under it', async () => {
    const { ctx } = world
    const { code } = await joinable()
    const email = uniqueEmail()
    const { session } = await signUpAndJoin(ctx, { code, name: 'Early bird', email, password })
    const { token } = await createApiToken(ctx, session.actor, { name: 'kept' })
    const identity = { issuer: 'lti:tool@https://platform.test', subject: email, userId: session.actor.id }
    await ctx.db.identity.create({ data: { ...identity, confirmed: true, createdAt: ctx.now() } })
    const { course, teacher } = await makeCourse(ctx)
    await refused(addMember(ctx, teacher, { course, name: 'Owner', email, role: 'assistant' }), 'address-unconfirmed')
    const { link } = await addUserAsOperator(ctx, { email, isAdmin: true })
    expect(await ctx.db.identity.findFirst({ where: identity })).toMatchObject({ confirmed: false })
    expect(await authenticateSession(ctx, session.token)).toBeNull()
    expect(await authenticateToken(ctx, token)).toBeNull()
    await refused(signInWithPassword(ctx, { email, password }), 'wrong-credentials')
    expect((await redeemSignInLink(ctx, lastPart(link))).actor.isAdmin).toBe(true)
  })

  it('keeps roles at a join, keeps the dropped out, and ends a link that is reset', async () => {
    const { ctx } = world
    const { code, course, teacher, student } = await joinable()
    expect((await joinCourse(ctx, teacher, { code })).role).toBe('instructor')
    await updateMember(ctx, teacher, { course, userId: student.id, dropped: true })
    await refused(joinCourse(ctx, student, { code }), 'dropped-from-course')
    await refused(getCourse(ctx, student, { course }), 'not-found')
    await refused(updateMember(ctx, teacher, { course, userId: teacher.id, role: 'student' }), 'last-instructor')
    await resetJoinLink(ctx, teacher, { course, enabled: true })
    await refused(joinCourse(ctx, await makeUser(ctx), { code }), 'link-invalid')
  })

  it('keeps creating users and courses to those with the right', async () => {
    const { ctx } = world
    const { course, teacher, student } = await makeCourse(ctx)
    await refused(addUser(ctx, teacher, { email: student.email! }), 'forbidden')
    await refused(createCourse(ctx, student, { slug: 'mine', title: 'Mine' }), 'forbidden')
    await refused(createCourse(ctx, teacher, { slug: course, title: 'Again' }), 'slug-taken')
    await refused(createCourse(ctx, teacher, { slug: 'mars', title: 'Mars', timeZone: 'Mars/Base' }), 'invalid-input')
  })
})

it('refuses mail settings that cannot work, without repeating a password', () => {
  expect(mailerFromEnvironment({})).toBeNull()
  expect(() => mailerFromEnvironment({ PIGEONHOLE_SMTP_URL: 'me:hunter2@host' })).toThrow(/^(?!.*hunter2).*SMTP_URL/)
  expect(() => mailerFromEnvironment({ PIGEONHOLE_SMTP_URL: 'smtp://127.0.0.1' })).toThrow('PIGEONHOLE_MAIL_FROM')
})
