import { generateKeyPairSync, randomUUID } from 'node:crypto'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { addUserAsOperator } from '../../server/people/accounts/add-user'
import { authenticateToken, createApiToken } from '../../server/people/accounts/api-tokens'
import { hashNewPassword } from '../../server/people/accounts/passwords'
import { requestPasswordReset, resetPassword } from '../../server/people/accounts/reset-password'
import { authenticateSession, startSession } from '../../server/people/accounts/sessions'
import { setPassword } from '../../server/people/accounts/set-password'
import { issueSignInLink, redeemSignInLink } from '../../server/people/accounts/sign-in-links'
import { signInWithPassword } from '../../server/people/accounts/sign-in-with-password'
import { signUpAndJoin } from '../../server/people/courses/sign-up-and-join'
import { admitPerson } from '../../server/campus/sign-on/admit-person'
import { getSignOn, removeSignOn, saveSignOn } from '../../server/campus/sign-on/configure'
import { finishSignOn } from '../../server/campus/sign-on/finish-sign-on'
import { openFlow } from '../../server/campus/sign-on/flow'
import { readClaims } from '../../server/campus/sign-on/read-claims'
import { startConnecting, startSignOn } from '../../server/campus/sign-on/start-sign-on'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, uniqueEmail } from '../support/course'
import { CLIENT, newClaims, rules, startProvider, type TestProvider } from '../support/openid-provider'

const PASSWORD = 'long enough to pass'
const turnedAway = (attempt, reason) => expect(attempt).rejects.toMatchObject({ reason })
const tokenOf = (link) => link.split('/').at(-1)

onEachDatabase((world) => {
  const admit = async (claims, settings = {}, actor = null) =>
    admitPerson(world.ctx, readClaims({ ...rules, ...settings }, claims), actor)
  const idOf = async (claims, settings = {}) => (await admit(claims, settings)).actor.id
  const row = (id) => world.ctx.db.user.findUnique({ where: { id }, include: { enrolments: true, identities: true } })
  const entry = (fields) => ({ email: null, emailVerified: false, ...fields })
  const signedIn = async (user, method = 'password') => (await startSession(world.ctx, user.id, method)).actor

  /** An account that someone has used, and a function that counts their ways in that still work. */
  async function occupy(fields) {
    const { ctx } = world
    const user = await makeUser(ctx, entry({ passwordHash: 'theirs', ...fields }))
    const session = await startSession(ctx, user.id, 'password')
    const { token } = await createApiToken(ctx, user, { name: 'theirs' })
    await issueSignInLink(ctx, user.id)
    const waysIn = async () =>
      [
        (await row(user.id)).passwordHash,
        await authenticateSession(ctx, session.token),
        await authenticateToken(ctx, token),
        await ctx.db.signInLink.count({ where: { userId: user.id } }),
      ].filter(Boolean).length
    return { id: user.id, actor: session.actor, waysIn }
  }

  describe('matching', () => {
    test('a stranger gets one account without rights, even from two tabs at once', async () => {
      const claims = newClaims({ name: 'Ada' })
      const [first, second] = await Promise.all([idOf(claims), idOf(claims)])
      expect(second).toBe(first)
      expect(await row(first)).toMatchObject({
        name: 'Ada',
        email: claims.email,
        emailVerified: true,
        login: claims.uid,
        isAdmin: false,
        canCreateCourses: false,
      })
    })

    test.each([
      ['address', ({ email }) => ({ email })],
      ['login', ({ uid }) => ({ login: uid })],
      ['a login that is the address', ({ email }) => ({ login: email })],
    ])('a roster entry is found by %s', async (_, listed) => {
      const claims = newClaims()
      const { id } = await makeUser(world.ctx, entry(listed(claims)))
      expect(await idOf(claims)).toBe(id)
      expect(await row(id)).toMatchObject({
        name: 'Test User',
        email: claims.email,
        login: claims.uid,
        ...listed(claims),
      })
    })

    test('an unverified address opens nothing, and is not stored', async () => {
      const claims = newClaims({ email_verified: false })
      const owner = await makeUser(world.ctx, entry({ email: claims.email }))
      await turnedAway(admit(claims, { loginClaim: null }), 'unverified')
      const id = await idOf(claims)
      expect(id).not.toBe(owner.id)
      expect((await row(id)).email).toBeNull()
      await turnedAway(admit({ sub: randomUUID() }), 'anonymous')
    })

    test('only a verified address of an allowed domain gets in, each time', async () => {
      const settings = { domains: ['example.test'] }
      const claims = newClaims()
      await admit(claims, settings)
      for (const email of ['a@evil-example.test', 'a@example.test.evil', 'a@sub.example.test', undefined]) {
        await turnedAway(admit({ ...claims, email }, settings), 'domain')
      }
      await turnedAway(admit({ ...claims, email_verified: false }, settings), 'unverified')
    })

    test.each(['email', 'login'])('whoever had the account under the owner’s %s loses every way in', async (field) => {
      const claims = newClaims({ email_verified: field === 'email' })
      const identities = {
        create: { issuer: 'lti:platform', subject: randomUUID(), confirmed: true, createdAt: new Date() },
      }
      const held = await occupy({
        identities,
        ...(field === 'email' ? { email: claims.email } : { email: uniqueEmail(), login: claims.uid }),
      })
      expect(await held.waysIn()).toBe(4)
      expect(await idOf(claims)).toBe(held.id)
      expect(await held.waysIn()).toBe(0)
      expect(await row(held.id)).toMatchObject({
        email: field === 'email' ? claims.email : null,
        identities: [{ confirmed: false }, { confirmed: false }],
      })
    })

    test('the owner of a verified account keeps their ways in', async () => {
      const claims = newClaims()
      const own = await occupy({ email: claims.email, emailVerified: true })
      expect(await idOf(claims)).toBe(own.id)
      expect(await own.waysIn()).toBe(4)
    })

    test('a login alone opens no account whose address has an owner or was given a role', async () => {
      const [first, second] = [await makeCourse(world.ctx), await makeCourse(world.ctx)]
      const enrolments = {
        create: [
          { courseId: first.courseId, role: 'student' },
          { courseId: second.courseId, role: 'instructor' },
        ],
      }
      for (const fields of [{ emailVerified: true }, { isAdmin: true }, { enrolments }]) {
        const claims = newClaims()
        await makeUser(world.ctx, { login: claims.uid, emailVerified: false, ...fields })
        await turnedAway(admit(claims), 'connect-first')
      }
    })

    test('a second subject inherits no account by its address or login', async () => {
      const claims = newClaims()
      await admit(claims)
      await turnedAway(admit(newClaims({ email: claims.email })), 'taken')
      await turnedAway(admit(newClaims({ uid: claims.uid })), 'taken')
    })

    test('the same subject at another issuer is someone else', async () => {
      const claims = newClaims()
      expect(await idOf(newClaims({ sub: claims.sub }), { issuer: 'https://other.example.test' })).not.toBe(
        await idOf(claims),
      )
    })

    test('the account follows a changed address and login, unless another account has them', async () => {
      const claims = newClaims()
      const id = await idOf(claims)
      const link = await issueSignInLink(world.ctx, id)
      const changed = newClaims({ sub: claims.sub })
      expect(await idOf(changed)).toBe(id)
      await refused(redeemSignInLink(world.ctx, tokenOf(link)), 'link-invalid')
      const other = await makeUser(world.ctx, { login: randomUUID() })
      expect(await idOf({ ...claims, email: other.email, uid: (await row(other.id)).login })).toBe(id)
      expect(await row(id)).toMatchObject({ email: changed.email, login: changed.uid })
    })
  })

  describe('one person with two rows', () => {
    test('an unused row gives its courses and exceptions to the other', async () => {
      const { ctx } = world
      const [shared, further] = [await makeCourse(ctx), await makeCourse(ctx)]
      const claims = newClaims()
      const used = await shared.enrol('student', entry({ login: claims.uid, lastSignInAt: new Date() }), {
        droppedAt: new Date(),
        extraLateDays: 2,
      })
      const listed = await shared.enrol('student', entry({ email: claims.email, studentId: '7' }), {
        extraTimePercent: 50,
      })
      await ctx.db.enrolment.create({ data: { courseId: further.courseId, userId: listed.id, role: 'assistant' } })
      const { id: assignmentId } = await ctx.db.assignment.findFirst({ where: { courseId: shared.courseId } })
      await ctx.db.excusal.create({ data: { assignmentId, userId: listed.id, reason: 'Ill' } })

      expect(await idOf(claims)).toBe(used.id)
      expect(await row(listed.id)).toBeNull()
      const merged = await row(used.id)
      expect(merged).toMatchObject({ email: claims.email, login: claims.uid, studentId: '7' })
      expect(merged.enrolments.sort((a, b) => a.role.localeCompare(b.role))).toMatchObject([
        { courseId: further.courseId, role: 'assistant' },
        { courseId: shared.courseId, droppedAt: null, extraLateDays: 2, extraTimePercent: 50 },
      ])
      expect(await ctx.db.excusal.findMany({ where: { assignmentId } })).toMatchObject([{ userId: used.id }])
    })

    test('rows that staff decided differently about both stay', async () => {
      const { courseId, enrol } = await makeCourse(world.ctx)
      const claims = newClaims()
      const rows = [
        await enrol('student', { email: claims.email }),
        await enrol('student', entry({ login: claims.uid })),
      ]
      const { id: assignmentId } = await world.ctx.db.assignment.findFirst({ where: { courseId } })
      await world.ctx.db.excusal.createMany({ data: rows.map(({ id }) => ({ assignmentId, userId: id, reason: id })) })
      expect(await idOf(claims)).toBe(rows[0].id)
      expect(await row(rows[1].id)).toMatchObject({ login: claims.uid, enrolments: [{ courseId }] })
    })

    test('of two used rows the address wins, and nobody stays in the other', async () => {
      const claims = newClaims()
      const [byLogin, byAddress] = [await occupy({ login: claims.uid }), await occupy({ email: claims.email })]
      expect(await idOf(claims)).toBe(byAddress.id)
      expect(await byLogin.waysIn()).toBe(0)
    })
  })

  describe('a signed-in user adding the identity', () => {
    test('brings their roster entry along, and takes the provider’s address', async () => {
      const { courseId, enrol } = await makeCourse(world.ctx)
      const claims = newClaims()
      await enrol('student', entry({ login: claims.uid }))
      const user = await makeUser(world.ctx, { passwordHash: 'kept' })
      await admit(claims, {}, await signedIn(user))
      expect(await idOf(claims)).toBe(user.id)
      expect(await row(user.id)).toMatchObject({
        email: claims.email,
        passwordHash: 'kept',
        enrolments: [{ courseId }],
      })
    })

    test('gives up an address that they never confirmed', async () => {
      const owner = newClaims()
      const held = await occupy({ email: owner.email })
      await admit(newClaims({ email: undefined }), {}, held.actor)
      expect((await row(held.id)).email).toBeNull()
      expect(await idOf(owner)).not.toBe(held.id)
    })

    test('is refused for another’s roster entry, and for an identity or address that has an account', async () => {
      await turnedAway(admit(newClaims(), {}, (await occupy({ login: randomUUID() })).actor), 'not-yours')
      const actor = await signedIn(await makeUser(world.ctx))
      const claims = newClaims()
      await admit(claims)
      await turnedAway(admit(newClaims({ sub: claims.sub }), {}, actor), 'other-account')
      await turnedAway(admit(newClaims({ email: claims.email }), {}, actor), 'other-account')
    })
  })

  describe('with a provider', () => {
    const people = { ada: { name: 'Ada', email: 'ada@example.edu', email_verified: true, uid: 'al1815' } }
    let provider: TestProvider
    let admin
    const save = (fields = {}) =>
      saveSignOn(world.ctx, admin, {
        name: 'Campus',
        issuer: provider.issuer,
        ...CLIENT,
        scopes: 'campus',
        loginClaim: 'uid',
        ...fields,
      })
    const faulted = (attempt, field, problem) =>
      expect(attempt).rejects.toMatchObject({ details: { fields: { [field]: expect.stringContaining(problem) } } })
    async function travel(user, departure = startSignOn(world.ctx, { next: '/' })) {
      const { url, sealed } = await departure
      return { sealed, flow: await openFlow(world.ctx, sealed), query: await provider.authorize(url, user) }
    }
    const finish = (answer, actor = null) => finishSignOn(world.ctx, actor, answer)

    beforeAll(async () => {
      provider = await startProvider(world.ctx.url, people)
      admin = await makeUser(world.ctx, { isAdmin: true })
    })
    beforeEach(() => (provider.replies.clear(), save()))
    afterAll(() => provider?.stop())

    test('only an administrator configures it, and never sees the secret again', async () => {
      const user = await makeUser(world.ctx, { canCreateCourses: true })
      for (const useCase of [getSignOn, saveSignOn, removeSignOn])
        await refused(useCase(world.ctx, user, {}), 'forbidden')
      await save({
        clientSecret: '',
        issuer: `${provider.issuer}/.well-known/openid-configuration`,
        domains: '@Example.edu, b.edu',
      })
      const view = await getSignOn(world.ctx, admin)
      expect(view.settings).toMatchObject({ issuer: provider.issuer, domains: ['example.edu', 'b.edu'] })
      expect(JSON.stringify(view)).not.toContain(CLIENT.clientSecret)
      await faulted(save({ clientSecret: '', issuer: `${provider.issuer}/other` }), 'clientSecret', 'again')
    })

    test('the provider is checked on saving, and a failed check changes nothing', async () => {
      const before = await getSignOn(world.ctx, admin)
      await faulted(save({ clientSecret: 'wrong' }), 'clientSecret', 'refuses')
      await faulted(save({ issuer: `${provider.issuer}/nowhere` }), 'issuer', 'No OpenID provider')
      for (const issuer of ['http://id.example.test', 'http://127.0.0.1.example.test', 'id.example.test']) {
        await faulted(save({ issuer }), 'issuer', 'HTTPS')
      }
      await faulted(save({ loginClaim: 'email' }), 'loginClaim', 'another claim')
      await faulted(save({ domains: '*.example.edu' }), 'domains', 'such as')
      await faulted(save({ passwordsOff: true }), 'passwordsOff', 'Connect')
      const path = '/.well-known/openid-configuration'
      const metadata = await (await fetch(provider.issuer + path)).json()
      provider.replies.set(path, { ...metadata, authorization_endpoint: 'http://id.example.test/auth' })
      await faulted(save(), 'issuer', 'code flow')
      provider.replies.set(path, { ...metadata, issuer: `${provider.issuer}/other` })
      await faulted(save(), 'issuer', 'another issuer')
      await turnedAway(startSignOn(world.ctx, { next: '/' }), 'unreachable')
      expect(await getSignOn(world.ctx, admin)).toEqual(before)
    })

    test('a code signs in once, with the claims of the UserInfo answer', async () => {
      const answer = await travel('ada')
      const { actor } = await finish(answer)
      expect(await row(actor.id)).toMatchObject({ name: 'Ada', email: 'ada@example.edu', login: 'al1815' })
      await turnedAway(finish(answer), 'failed')
    })

    test.each(['state', 'nonce', 'verifier'])('an answer to another %s is refused', async (check) => {
      const { flow, query } = await travel('ada')
      await turnedAway(finish({ query, flow: { ...flow, [check]: 'x'.repeat(43) } }), 'failed')
    })

    test('a wrong signature, or UserInfo about someone else, is refused', async () => {
      provider.replies.set('/me', { ...people.ada, sub: 'someone else' })
      await turnedAway(finish(await travel('ada')), 'failed')
      provider.replies.clear()
      const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).publicKey.export({ format: 'jwk' })
      provider.replies.set('/jwks', { keys: [{ ...key, kid: 'only' }] })
      await turnedAway(finish(await travel('ada')), 'failed')
    })

    test('a denied, altered, late or orphaned attempt is refused', async () => {
      await turnedAway(finish(await travel('nobody')), 'denied')
      const answer = await travel('ada')
      expect(
        await openFlow(
          world.ctx,
          answer.sealed.replace(/\.\.(.)/, (_, first) => (first === 'A' ? '..B' : '..A')),
        ),
      ).toBeNull()
      world.setTime(new Date(Date.now() + 31 * 60_000).toISOString())
      await turnedAway(finish({ ...answer, flow: await openFlow(world.ctx, answer.sealed) }), 'expired')
      await removeSignOn(world.ctx, admin)
      await turnedAway(finish(answer), 'off')
    })

    test('connecting ends in the session that began it, and replacing needs a one-time link', async () => {
      const { ctx } = world
      const user = await makeUser(ctx)
      Object.assign(people, { first: { uid: 'first' }, second: { uid: 'second' } })
      const actor = await signedIn(user)
      const answer = await travel('first', startConnecting(ctx, actor, { next: '/' }))
      await turnedAway(finish(answer, await signedIn(admin)), 'expired')
      await finish(answer, actor)
      for (const other of [user, await signedIn(user)])
        await refused(startConnecting(ctx, other, { next: '/' }), 'forbidden')
      const byLink = await signedIn(user, 'link')
      await finish(await travel('second', startConnecting(ctx, byLink, { next: '/' })), byLink)
      expect((await row(user.id)).identities).toMatchObject([{ subject: 'second' }])
    })

    test('with passwords off nothing takes or sets one, and the operator’s link still works', async () => {
      const { ctx } = world
      const user = await makeUser(ctx, { passwordHash: await hashNewPassword(ctx, PASSWORD) })
      const credentials = { email: user.email, password: PASSWORD }
      const { code } = await ctx.db.joinLink.create({
        data: { code: 'abc123', courseId: (await makeCourse(ctx)).courseId },
      })
      await admit(newClaims({ email: admin.email }), { issuer: provider.issuer })
      await save({ passwordsOff: true })

      await refused(signInWithPassword(ctx, credentials), 'passwords-off')
      await refused(
        signUpAndJoin(ctx, { code, name: 'New', email: uniqueEmail(), password: PASSWORD }),
        'passwords-off',
      )
      const letters = []
      const mailing = Object.create(ctx, { mail: { value: { send: async (letter) => letters.push(letter) } } })
      await requestPasswordReset(mailing, credentials).sent
      expect(letters).toEqual([])
      const token = tokenOf((await addUserAsOperator(ctx, { email: user.email })).link)
      await refused(resetPassword(ctx, { token, password: PASSWORD }), 'passwords-off')
      const { actor } = await redeemSignInLink(ctx, token)
      await refused(setPassword(ctx, actor, { password: PASSWORD }), 'passwords-off')

      await removeSignOn(ctx, admin)
      expect((await signInWithPassword(ctx, credentials)).actor.id).toBe(user.id)
      await requestPasswordReset(mailing, credentials).sent
      expect(letters).toHaveLength(1)
    })
  })
})
