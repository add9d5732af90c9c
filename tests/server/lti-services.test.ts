import { decodeJwt } from 'jose'
import { describe, expect, test } from 'vitest'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { setExcusal } from '../../server/coursework/assignments/set-excusal'
import { getLinkStatus, sendAgain } from '../../server/campus/lti/course-status'
import { answerDeepLink } from '../../server/campus/lti/deep-link'
import { signAsTool } from '../../server/campus/lti/tool-key'
import { enter } from '../../server/campus/lti/enter'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { enqueueDueSyncs, enqueueSyncAfterReport } from '../../server/campus/lti/schedule'
import { syncRoster } from '../../server/campus/lti/sync-roster'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { onEachDatabase } from '../support/context'
import { PARTLY_RIGHT, refused, RIGHT } from '../support/course'
import { linkedCourse, unregisteredPlatform } from '../support/lti'

const fromNow = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString()

onEachDatabase((world) => {
  async function withLearner(assignmentFields = {}) {
    const { ctx } = world
    const linked = await linkedCourse(ctx, assignmentFields)
    const learner = linked.platform.add('Learner')
    const user = await linked.arrive(learner)
    const status = async () => (await getLinkStatus(ctx, linked.teacher, linked))!
    return {
      ...linked,
      learner,
      user,
      status,
      override: (points: number, userId = user.id) =>
        setOverride(ctx, linked.teacher, { ...linked.ref, userId, points, reason: 'By hand' }),
      state: async () => (await status()).assignments[0].students.find(({ userId }) => userId === user.id)?.state,
    }
  }

  describe('the roster', () => {
    test('is read to its last page, claims no account, and drops only at an instructor’s word', async () => {
      const { ctx } = world
      const { platform, teacher, student, admin, course, courseId, sync } = await linkedCourse(ctx)
      const [leaver] = ['Learner', 'Learner', 'Mentor', 'TeachingAssistant'].map((role) => platform.add(role))
      platform.add('Learner', { status: 'Inactive' })
      platform.add('Learner', { email: student.email! })
      platform.add('Learner', { email: admin.email! })
      await refused(syncRoster(ctx, student, { course }), 'forbidden')
      expect(await syncRoster(ctx, teacher, { course })).toEqual({ added: 4, dropped: 0 })
      expect(await ctx.db.enrolment.count({ where: { userId: admin.id } })).toBe(0)
      expect((await getLinkStatus(ctx, teacher, { course }))!.roster.unconnected).toBe(1)

      leaver.status = 'Deleted'
      world.setTime(fromNow(0))
      await ctx.db.ltiCourse.update({ where: { courseId }, data: { rosterTriedAt: null } })
      await sync()
      expect(await syncRoster(ctx, teacher, { course })).toEqual({ added: 0, dropped: 1 })
      leaver.status = 'Active'
      expect(await syncRoster(ctx, teacher, { course })).toEqual({ added: 1, dropped: 0 })
    })

    test('never lowers a role that a launch or an instructor gave, but follows its own changes', async () => {
      const { ctx } = world
      const { platform, teacher, course, courseId, arrive } = await linkedCourse(ctx)
      const roleOf = async ({ user_id: subject }) => {
        const where = { courseId, user: { identities: { some: { subject } } } }
        return (await ctx.db.enrolment.findFirst({ where }))?.role
      }
      const [nonEditing, promoted, demoted] = ['Learner', 'Learner', 'Instructor'].map((role) => platform.add(role))
      const testUser = platform.add('Learner')
      testUser.roles.push('http://purl.imsglobal.org/vocab/lti/system/person#TestUser')
      await syncRoster(ctx, teacher, { course })
      const byHand = { courseId, user: { identities: { some: { subject: promoted.user_id } } } }
      await ctx.db.enrolment.updateMany({ where: byHand, data: { role: 'instructor' } })
      promoted.roles = ['TeachingAssistant']
      demoted.roles = ['Learner']
      for (let round = 0; round < 2; round++) {
        await arrive({ ...nonEditing, roles: ['Instructor'] })
        await syncRoster(ctx, teacher, { course })
        const roles = await Promise.all([nonEditing, promoted, demoted, testUser].map(roleOf))
        expect(roles).toEqual(['instructor', 'instructor', 'student', undefined])
      }
    })

    test('shows the scores of a leaver before it drops them', async () => {
      const { learner, user, teacher, course, override } = await withLearner()
      await override(5)
      learner.status = 'Deleted'
      const { preview } = await syncRoster(world.ctx, teacher, { course }).catch((error) => error)
      expect(preview.effects).toMatchObject([
        { student: { id: user.id }, total: { before: { points: 5 }, after: null } },
      ])
      expect(await syncRoster(world.ctx, teacher, { course, confirmed: preview.token })).toEqual({
        added: 0,
        dropped: 1,
      })
    })

    test('leaves the last instructor in place', async () => {
      const { ctx } = world
      const { instructor, teacher, courseId, launch, enrol } = await linkedCourse(ctx)
      async function roleAfterLaunch() {
        await enter(ctx, teacher, await launch({ ...instructor, roles: ['Learner'] }))
        return (await ctx.db.enrolment.findFirstOrThrow({ where: { courseId, userId: teacher.id } })).role
      }
      expect(await roleAfterLaunch()).toBe('instructor')
      await enrol('instructor')
      expect(await roleAfterLaunch()).toBe('student')
    })

    test('is read from a platform that names one audience and takes only its token URL', async () => {
      const { platform, teacher, course } = await linkedCourse(world.ctx)
      const where = { clientId: platform.registration.clientId }
      await world.ctx.db.ltiPlatform.updateMany({ where, data: { tokenAudience: 'localhost' } })
      platform.add('Learner')
      expect(await syncRoster(world.ctx, teacher, { course })).toEqual({ added: 1, dropped: 0 })
    })

    test('takes its token to no other address, and half a list changes nothing', async () => {
      const { ctx } = world
      const { platform, teacher, course, courseId } = await linkedCourse(ctx)
      const { platform: other } = await unregisteredPlatform(ctx)
      for (const role of ['Learner', 'Learner']) platform.add(role)
      platform.pagesAt = other.url
      expect(await syncRoster(ctx, teacher, { course })).toEqual({ problem: expect.stringContaining(other.url) })
      expect(other.requests).toEqual([])
      expect(await ctx.db.enrolment.count({ where: { courseId } })).toBe(2)

      platform.members = [{ ...platform.members[0], name: 'x'.repeat(9_000_000) }]
      expect(await syncRoster(ctx, teacher, { course })).toEqual({ problem: expect.stringContaining('bytes') })
    })
  })

  test('the tool signs with a time that a slow clock has reached', async () => {
    world.setTime('2026-03-01T12:00:00Z')
    const { iat, exp } = decodeJwt(await signAsTool(world.ctx, {}))
    const now = world.ctx.now().getTime() / 1000
    expect([iat! - now, exp! - now]).toEqual([-60, 240])
  })

  describe('scores', () => {
    test('follow every change, in one column, however many workers send them', async () => {
      const { platform, learner, user, teacher, ref, sync, submitAndGrade, override, state } = await withLearner()
      platform.columns.push(...['a', 'b', 'c'].map((id) => ({ id: `${platform.url}/columns/${id}`, resourceId: id })))
      await sync()
      expect(platform.scores).toEqual([])
      await submitAndGrade(user, PARTLY_RIGHT)
      expect(await state()).toBe('waiting')
      await Promise.all([sync(), sync(), sync()])
      await sync()
      expect(platform.scores).toMatchObject([
        { userId: learner.user_id, scoreGiven: 8, gradingProgress: 'FullyGraded' },
      ])
      expect(await state()).toBe('arrived')

      world.setTime(fromNow(-10))
      await override(3)
      await sync()
      await setExcusal(world.ctx, teacher, { ...ref, userId: user.id, excused: true })
      await sync()
      expect(platform.scores.map(({ scoreGiven }) => scoreGiven)).toEqual([8, 3, undefined])
      expect(platform.columns).toHaveLength(4)
    })

    test('go to each member of a team, with an override for one of them', async () => {
      const linked = await withLearner({ teamSize: 2 })
      const { platform, learner, user, teacher, ref, arrive, sync, submitAndGrade, override } = linked
      const partner = platform.add('Learner')
      const partnerId = (await arrive(partner)).id
      const sent = () => [learner, partner].map((member) => platform.scoreOf(member)?.scoreGiven)
      await makeTeam(world.ctx, teacher, { ...ref, members: [user.id, partnerId] })
      await submitAndGrade(user, PARTLY_RIGHT)
      await sync()
      expect(sent()).toEqual([8, 8])
      await override(3, partnerId)
      await sync()
      expect(sent()).toEqual([8, 3])
    })

    test('stay here while they are held back, for each student’s own terms', async () => {
      const linked = await withLearner({ holdFeedback: true, closesAt: fromNow(3600) })
      const { platform, user, teacher, ref, sync, submitAndGrade, state } = linked
      const idle = platform.add('Learner')
      await submitAndGrade(user, RIGHT)
      await setExtension(world.ctx, teacher, { ...ref, userId: user.id, closesAt: fromNow(7200) })
      await sync()
      expect([platform.scores, await state()]).toEqual([[], 'held'])
      world.setTime(fromNow(3700))
      await sync()
      expect(platform.scores).toMatchObject([{ userId: idle.user_id, scoreGiven: 0 }])
      world.setTime(fromNow(7300))
      await sync()
      expect(platform.scoreOf(linked.learner)).toMatchObject({ scoreGiven: 10 })
    })

    test('wait for the marks of a student who handed in only a written answer, also after the close', async () => {
      const rubric = [{ id: 'proof', title: 'Proof', points: 5 }]
      const exercises = [{ id: 'practice/double', question: 'Why?', rubric }]
      const { platform, learner, user, teacher, ref, sync } = await withLearner({ exercises, closesAt: fromNow(3600) })
      const answer = await handInAnswer(world.ctx, user, { ...ref, text: 'By induction.' })
      world.setTime(fromNow(3700))
      await sync()
      expect(platform.scoreOf(learner)).toMatchObject({ gradingProgress: 'PendingManual' })
      expect(platform.scoreOf(learner)).not.toHaveProperty('scoreGiven')

      const marks = [{ id: 'proof', points: 4 }]
      await saveReview(world.ctx, teacher, { ...ref, userId: user.id, marks, answerId: answer.id, revision: 0 })
      await sync()
      expect(platform.scoreOf(learner)).toMatchObject({ gradingProgress: 'FullyGraded', scoreGiven: 4 })
    })

    test('tell Canvas of a new submission only when there is one', async () => {
      const { platform, user, sync, submitAndGrade, override } = await withLearner()
      await submitAndGrade(user, PARTLY_RIGHT)
      await sync()
      await override(3)
      await sync()
      const extensions = platform.scores.map((score) => score['https://canvas.instructure.com/lti/submission'])
      expect(extensions).toEqual([{ new_submission: true }, { new_submission: false }])
    })

    test('reach older assignments although the newest column is locked', async () => {
      const { platform, learner, teacher, course, sync, override, status } = await withLearner()
      const exercises = [{ id: 'practice/double' }]
      await createAssignment(world.ctx, teacher, {
        course,
        slug: 'locked',
        title: 'Locked',
        closesAt: fromNow(-9),
        exercises,
      })
      for (let more = 0; more < 3; more++) platform.add('Learner')
      await override(7)
      const locked = () => new URL(platform.columns.find(({ label }) => label === 'Locked')!.id).pathname
      platform.status = (_, path) => (path.endsWith('/scores') && path.startsWith(locked()) ? 500 : undefined)
      await sync()
      expect([platform.scoreOf(learner)!.scoreGiven, (await status()).outage]).toEqual([7, null])
    })

    test('wait longer after each outage, and then only the newest goes', async () => {
      const { platform, sync, override, status } = await withLearner()
      await override(1)
      const now = fromNow(0)
      world.setTime(now)
      platform.down = true
      const pauses = []
      for (let tries = 0; tries < 3; tries++) {
        await sync()
        pauses.push((await status()).outage!.retryAt.getTime() - Date.parse(now))
      }
      expect(pauses).toEqual([2000, 4000, 8000])
      await override(2)
      platform.down = false
      await sync()
      expect([platform.scores, (await status()).outage]).toMatchObject([[{ scoreGiven: 2 }], null])
    })

    test('survive lost answers with neither a second column nor a stale score', async () => {
      const { platform, learner, sync, override } = await withLearner()
      const loseAnswer = (end: string) =>
        (platform.status = (method, path) => (method === 'POST' && path.endsWith(end) ? 502 : undefined))
      await override(1)
      loseAnswer('/columns')
      await sync()
      loseAnswer('/nothing')
      await sync()
      await override(2)
      loseAnswer('/scores')
      await sync()
      await override(1)
      loseAnswer('/nothing')
      await sync()
      expect(platform.columns).toHaveLength(1)
      expect([platform.scores.length, platform.scoreOf(learner)!.scoreGiven]).toEqual([3, 1])
    })

    test('that are refused are shown and tried again, and keep no other back', async () => {
      const { platform, learner, arrive, sync, override, state } = await withLearner()
      const other = platform.add('Learner')
      await override(5, (await arrive(other)).id)
      await override(1)
      platform.members = platform.members.filter((member) => member !== learner)
      world.setTime(fromNow(0))
      await sync()
      expect([await state(), platform.scoreOf(other)!.scoreGiven]).toEqual(['failed', 5])
      platform.members.push(learner)
      await sync()
      expect(await state()).toBe('failed')
      world.setTime(fromNow(3))
      await sync()
      expect(await state()).toBe('arrived')
    })

    test('wait for the column that Deep Linking asked for, and find a new one if it is deleted', async () => {
      const { ctx } = world
      const { platform, teacher, instructor, course, launch, sync, override } = await withLearner()
      const choose = async () =>
        (await answerDeepLink(ctx, teacher, await launch(instructor, {}, 'choose'), 'week1')).jwt
      const unsaved = await choose()
      await override(1)
      await sync()
      await platform.saveLink(unsaved)
      await sync()
      await platform.saveLink(await choose())
      expect(platform.columns).toHaveLength(1)
      expect(platform.scores).toMatchObject([{ column: platform.links[0].column }])

      platform.columns = []
      await sendAgain(ctx, teacher, { course, all: true })
      await sync()
      await sync()
      expect(platform.scores.at(-1)).toMatchObject({ column: platform.columns[0].id, scoreGiven: 1 })
    })

    test('are queued after a report, after an audited change and every few minutes, and not otherwise', async () => {
      const { ctx } = world
      const { courseId, user, submitAndGrade, override } = await withLearner()
      async function takeJobs() {
        await enqueueDueSyncs(ctx)
        return ctx.db.$executeRaw`delete from graphile_worker._private_jobs where payload->>'courseId' = ${courseId}`
      }
      expect([await takeJobs(), await takeJobs()]).toEqual([1, 0])
      for (const source of [RIGHT, RIGHT]) await enqueueSyncAfterReport(ctx, await submitAndGrade(user, source))
      expect([await takeJobs(), await takeJobs()]).toEqual([1, 0])
      await override(1)
      expect([await takeJobs(), await takeJobs()]).toEqual([1, 0])
      world.setTime(fromNow(301))
      expect([await takeJobs(), await takeJobs()]).toEqual([1, 0])
    })
  })
})
