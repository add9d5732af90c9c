import { randomUUID } from 'node:crypto'
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose'
import { describe, expect, test } from 'vitest'
import { requireRole } from '../../server/people/access'
import { authenticateSession } from '../../server/people/accounts/sessions'
import { verifyEmail } from '../../server/people/accounts/verify-email'
import { connectAccount } from '../../server/campus/lti/account'
import { answerDeepLink } from '../../server/campus/lti/deep-link'
import { enter } from '../../server/campus/lti/enter'
import { isPlatformUrl, roleFrom } from '../../server/campus/lti/fields'
import { acceptLaunch, resumeLaunch } from '../../server/campus/lti/launch'
import { createLinkedCourse, linkCourse } from '../../server/campus/lti/link-course'
import { startLogin } from '../../server/campus/lti/login'
import { nextStep } from '../../server/campus/lti/next-step'
import { registerPlatform } from '../../server/campus/lti/platforms'
import { registerDynamically } from '../../server/campus/lti/register-dynamically'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, RIGHT } from '../support/course'
import { linkedCourse, registeredPlatform, signedIn, unregisteredPlatform } from '../support/lti'
import { DL, LTI, newKey, ROLE } from '../support/lti-platform'

const turnedAway = (attempt: Promise<unknown>, reason: string) => expect(attempt).rejects.toMatchObject({ reason })
const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds

test.each([
  [[`${ROLE}#Instructor`], 'instructor'],
  [[`${ROLE}#Instructor`, `${ROLE}/Instructor#TeachingAssistant`], 'assistant'],
  [['Learner'], 'student'],
  [[`${ROLE}#Learner`, 'http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor'], 'student'],
  [['http://purl.imsglobal.org/vocab/lis/v2/system/person#Administrator', `${ROLE}#Mentor`], null],
])('the roles %j give %s', (roles, role) => expect(roleFrom(roles)).toBe(role))

test('plain HTTP is for loopback alone', () => {
  const good = ['https://lms.example.test/a', 'http://localhost:1', 'http://127.0.0.1', 'http://[::1]:1']
  const bad = [
    'http://lms.example.test',
    'http://127.0.0.1.example.test',
    'https://a:b@example.test',
    'javascript:1',
    '',
  ]
  expect([...good, ...bad].filter(isPlatformUrl)).toEqual(good)
})

onEachDatabase((world) => {
  describe('registration', () => {
    test('is an administrator’s, once for an issuer and a client id', async () => {
      const { ctx } = world
      const { platform, admin } = await registeredPlatform(ctx)
      const { registration } = platform
      await refused(registerPlatform(ctx, await makeUser(ctx), registration), 'forbidden')
      await refused(registerPlatform(ctx, admin, registration), 'already-registered')
      await registerPlatform(ctx, admin, { ...registration, clientId: 'second' })
      await turnedAway(startLogin(ctx, { iss: platform.url, login_hint: 'x' }), 'request')
      await turnedAway(startLogin(ctx, { iss: platform.url, login_hint: 'x', client_id: 'third' }), 'platform')
    })

    test('by Dynamic Registration needs an administrator, and the configuration’s own issuer', async () => {
      const { ctx } = world
      const { platform, admin } = await unregisteredPlatform(ctx)
      const input = { configuration: `${platform.url}/configuration`, token: 'once' }
      await refused(registerDynamically(ctx, await makeUser(ctx), input), 'forbidden')
      expect(platform.requests).toEqual([])
      platform.registration.issuer = 'https://another.example.test'
      await refused(registerDynamically(ctx, admin, input), 'invalid-input')
      expect(platform.registered).toBeUndefined()
      platform.registration.issuer = platform.url
      expect(await registerDynamically(ctx, admin, input)).toMatchObject(platform.registration)
      expect(platform.registered).toMatchObject({ redirect_uris: [`${ctx.url}/lti/launch`] })
    })
  })

  describe('a launch', () => {
    test.each([
      ['another issuer', 'issuer', () => ({ iss: 'https://another.example.test' })],
      ['another audience', 'audience', () => ({ aud: 'another' })],
      ['two audiences and no azp', 'audience', (own: string) => ({ aud: [own, 'another'] })],
      ['another azp', 'audience', () => ({ azp: 'another' })],
      ['a past expiry', 'time', () => ({ exp: inSeconds(-60) })],
      ['no expiry', 'time', () => ({ exp: undefined })],
      ['an iat in the future', 'time', () => ({ iat: inSeconds(600) })],
      ['an iat long ago', 'time', () => ({ iat: inSeconds(-3600) })],
      ['another nonce', 'nonce', () => ({ nonce: 'another' })],
      ['no nonce', 'nonce', () => ({ nonce: undefined })],
      ['another deployment', 'deployment', () => ({ [`${LTI}deployment_id`]: 'two' })],
      ['another version', 'message', () => ({ [`${LTI}version`]: '1.1' })],
      ['another type', 'message', () => ({ [`${LTI}message_type`]: 'LtiSubmissionReviewRequest' })],
      ['no resource link', 'message', () => ({ [`${LTI}resource_link`]: {} })],
      ['no context', 'message', () => ({ [`${LTI}context`]: undefined })],
      ['no user', 'message', () => ({ sub: undefined })],
      ['a NUL in its user', 'message', () => ({ sub: 'a\0' })],
      ['a target elsewhere', 'target', () => ({ [`${LTI}target_link_uri`]: 'https://another.example.test' })],
      ['no role in the course', 'role', () => ({ [`${LTI}roles`]: [] })],
    ])('with %s is refused', async (_, reason, changes) => {
      const { platform, launch } = await registeredPlatform(world.ctx)
      await turnedAway(launch(platform.add('Learner'), changes(platform.registration.clientId)), reason)
    })

    test('needs the platform’s signature, its own state and its own browser, and works once', async () => {
      const { ctx } = world
      const { platform, login } = await registeredPlatform(ctx)
      const [{ state, nonce, jar }, other] = [await login(), await login()]
      const claims = platform.claims(platform.add('Learner'), nonce)
      const post = (id_token: string) => acceptLaunch(ctx, { state, id_token }, jar)
      const { kid, jwk } = platform.key
      await turnedAway(post(await platform.sign(claims, { ...(await newKey()), kid })), 'signature')
      await turnedAway(post(new UnsecuredJWT(claims).encode()), 'signature')
      await turnedAway(
        post(await new SignJWT(claims).setProtectedHeader({ alg: 'HS256', kid }).sign(Buffer.from(jwk.n!))),
        'signature',
      )
      await turnedAway(post('not a token'), 'signature')
      await turnedAway(acceptLaunch(ctx, { state, error: 'login_required' }, jar), 'denied')

      const id_token = await platform.sign(claims)
      await turnedAway(acceptLaunch(ctx, { id_token }, jar), 'state')
      await turnedAway(acceptLaunch(ctx, { state, id_token }, other.jar), 'browser')
      await turnedAway(acceptLaunch(ctx, { state: other.state, id_token }, other.jar), 'nonce')
      await turnedAway(acceptLaunch(ctx, { state: `${state}0`, id_token }, jar), 'nonce')
      const results = await Promise.allSettled([post(id_token), post(id_token)])
      expect(results.map((one) => (one.status === 'rejected' ? one.reason.reason : 'taken')).sort()).toEqual([
        'replay',
        'taken',
      ])
      await refused(resumeLaunch(ctx, state.split('.')[0], other.jar), 'link-invalid')
      world.setTime(new Date(inSeconds(660) * 1000).toISOString())
      await turnedAway(post(id_token), 'state')
    })

    test('picks up a new key, and then refuses the old', async () => {
      const { platform, launch } = await registeredPlatform(world.ctx)
      const [learner, old] = [platform.add('Learner'), platform.key]
      platform.down = true
      await turnedAway(launch(learner), 'keys')
      platform.down = false
      await launch(learner)
      platform.down = true
      await launch(learner)
      platform.down = false
      platform.key = await newKey()
      await launch(learner)
      platform.sign = (claims) =>
        new SignJWT(claims).setProtectedHeader({ alg: 'RS256', kid: old.kid }).sign(old.privateKey)
      await turnedAway(launch(learner), 'signature')
    })

    test('by an instructor leads to a course, with rights in that course alone', async () => {
      const { ctx } = world
      const { platform, launch, arrive } = await registeredPlatform(ctx)
      const [instructor, learner] = [platform.add('Instructor'), platform.add('Learner')]
      const fields = { slug: randomUUID(), title: 'New' }
      const student = await arrive(learner)
      expect(await nextStep(ctx, student, await launch(learner))).toEqual({ ask: 'wait' })
      await refused(createLinkedCourse(ctx, student, await launch(learner), fields), 'forbidden')
      await turnedAway(launch(learner, {}, 'choose'), 'role')

      const [teacher, first, { course: other }] = [
        await arrive(instructor),
        await launch(instructor),
        await makeCourse(ctx),
      ]
      expect(teacher).toMatchObject({ isAdmin: false, canCreateCourses: false })
      expect(await nextStep(ctx, teacher, first)).toMatchObject({ ask: 'course', courses: [] })
      await refused(linkCourse(ctx, teacher, first, other), 'not-found')
      await createLinkedCourse(ctx, teacher, first, fields)
      await refused(createLinkedCourse(ctx, teacher, first, { ...fields, slug: randomUUID() }), 'already-linked')
      expect((await enter(ctx, student, await launch(learner))).destination).toEqual({ course: fields.slug })
      expect((await requireRole(ctx, student, fields.slug, 'student')).role).toBe('student')
    })

    test('follows a change of role at the platform, and leaves an instructor’s decisions alone', async () => {
      const { ctx } = world
      const { platform, arrive, launch, course, courseId } = await linkedCourse(ctx)
      const member = platform.add('Instructor')
      const roleOnArrival = async () => (await requireRole(ctx, await arrive(member), course, 'student')).role
      expect(await roleOnArrival()).toBe('instructor')
      member.roles = ['Learner']
      expect(await roleOnArrival()).toBe('student')
      const where = { courseId, user: { email: member.email } }
      await ctx.db.enrolment.updateMany({ where, data: { role: 'assistant' } })
      expect(await roleOnArrival()).toBe('assistant')
      await ctx.db.enrolment.updateMany({ where, data: { droppedAt: new Date() } })
      expect(await nextStep(ctx, await arrive(member), await launch(member))).toEqual({ ask: 'shut-out' })
    })

    test('for Deep Linking asks for no column where the platform takes none', async () => {
      const { teacher, instructor, launch, platform } = await linkedCourse(world.ctx)
      const name = `${DL}deep_linking_settings`
      const settings = { ...platform.claims(instructor, '', 'choose')[name], accept_lineitem: false }
      const { jwt } = await answerDeepLink(
        world.ctx,
        teacher,
        await launch(instructor, { [name]: settings }, 'choose'),
        'week1',
      )
      const url = `${world.ctx.url}/lti/launch?assignment=week1`
      const item = { type: 'ltiResourceLink', title: 'Week 1', url, custom: { assignment: 'week1' } }
      expect(decodeJwt(jwt)[`${DL}content_items`]).toEqual([item])
    })
  })

  describe('an account', () => {
    test('is not claimed by its address, or by its subject at another platform', async () => {
      const { ctx } = world
      const [one, two] = [await registeredPlatform(ctx), await registeredPlatform(ctx)]
      const launch = await one.launch(one.platform.add('Instructor', { email: one.admin.email! }))
      expect(await enter(ctx, null, launch)).toEqual({ session: null, destination: null })
      const { actor } = (await enter(ctx, null, launch, true)).session!
      expect(actor).toMatchObject({ email: null, isAdmin: false })

      const { subject } = launch.message.person
      const viaProvider = await makeUser(ctx)
      await ctx.db.identity.create({
        data: { issuer: two.platform.url, subject, userId: viaProvider.id, createdAt: new Date() },
      })
      const twin = await two.arrive(two.platform.add('Learner', { user_id: subject }))
      expect([actor.id, viaProvider.id]).not.toContain(twin.id)
      await refused(connectAccount(ctx, twin, launch), 'forbidden')
    })

    test('loses the session that a platform opened when it becomes an administrator’s', async () => {
      const { ctx } = world
      const { platform, launch } = await registeredPlatform(ctx)
      const { token, actor } = (await enter(ctx, null, await launch(platform.add('Learner')))).session!
      expect(await authenticateSession(ctx, token)).not.toBeNull()
      await ctx.db.user.update({ where: { id: actor.id }, data: { isAdmin: true } })
      expect(await authenticateSession(ctx, token)).toBeNull()
    })

    test('is connected by both sign-ins, unless that would leave work behind', async () => {
      const { ctx } = world
      const { platform, launch, arrive, student, sync, submit, enrol } = await linkedCourse(ctx)
      const [learner, busy] = [platform.add('Learner'), platform.add('Learner')]
      await sync()
      const owner = await signedIn(ctx, student)
      expect(await nextStep(ctx, owner, await launch(learner))).toEqual({ ask: 'connect', separate: true })
      await connectAccount(ctx, owner, await launch(learner))
      expect((await arrive(learner)).id).toBe(student.id)
      expect(await ctx.db.user.count({ where: { email: learner.email } })).toBe(0)

      await submit(await arrive(busy), RIGHT)
      await refused(connectAccount(ctx, await signedIn(ctx, await enrol('student')), await launch(busy)), 'forbidden')
    })

    test.each(['address', 'staff', 'administrator'])(
      'is closed to the platform once it gains more: %s',
      async (gain) => {
        const { ctx } = world
        const { platform, launch, arrive } = await linkedCourse(ctx)
        const learner = platform.add('Learner')
        const user = await arrive(learner)
        if (gain === 'address') await verifyEmail(ctx, user.id)
        else if (gain === 'administrator') await ctx.db.user.update({ where: { id: user.id }, data: { isAdmin: true } })
        else
          await ctx.db.enrolment.create({
            data: { courseId: (await makeCourse(ctx)).courseId, userId: user.id, role: 'assistant' },
          })
        expect((await enter(ctx, null, await launch(learner), true)).session).toBeNull()

        await connectAccount(ctx, await signedIn(ctx, user), await launch(learner))
        expect((await enter(ctx, null, await launch(learner))).session !== null).toBe(gain !== 'administrator')
      },
    )
  })
})
