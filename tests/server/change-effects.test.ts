import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { deleteSectionFromForm } from '../../server/grades/edits/section-edits'
import { confirmChange, previewed } from '../../server/grades/preview/confirm-change'
import { updateMember } from '../../server/people/courses/update-member'
import { updateCourseFromForm } from '../../server/grades/edits/course-edits'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { serveApi } from '../../server/operations/api/serve-api'
import { eraseAfterPreview } from '../../server/operations/privacy/erase-person'
import { createApiToken } from '../../server/people/accounts/api-tokens'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, RIGHT, uniqueEmail } from '../support/course'
import { confirm } from '../support/staff-edits'

const DOUBLE = 'practice/double'
const NEGATE = 'practice/negate'

onEachDatabase((world) => {
  async function setUp() {
    const { ctx } = world
    const made = await makeCourse(ctx, { exercises: [{ id: DOUBLE, points: 20 }] })
    const { student, ref, courseId } = made
    const score = () => getAssignment(ctx, student, ref).then(({ score }) => `${score.points}/${score.maxPoints}`)
    const audit = async (action) =>
      (await ctx.db.auditEntry.findMany({ where: { courseId, action } })).map((row) => JSON.parse(row.detailsJson))
    return { ...made, ctx, score, audit }
  }

  /** Over HTTP, since a dry run's answer is not the one that its route declares. */
  async function openApi(actor, course) {
    const server = createServer(serveApi(world.ctx, world.database.kind)).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/v1/courses/${course}`
    const { token } = await createApiToken(world.ctx, actor, { name: 'Script' })
    return async (method, path, body?) => {
      const headers = { authorization: `Bearer ${token}` }
      const response = await fetch(`${base}/${path}`, { method, headers, body: JSON.stringify(body) })
      expect(response.status).toBe(200)
      return response.json()
    }
  }

  describe('a change that moves scores', () => {
    it('applies at once through a route, which also has a dry run', async () => {
      const { ctx, teacher, student, course, ref, submitAndGrade, score, audit } = await setUp()
      await submitAndGrade(student, RIGHT)
      const send = await openApi(teacher, course)
      const body = { exercises: [{ id: DOUBLE, points: 5 }] }
      expect(await send('PATCH', 'assignments/week1?dryRun=true', body)).toMatchObject({
        effects: [
          { userId: student.id, assignments: [{ slug: 'week1', before: { points: 20 }, after: { points: 5 } }] },
        ],
      })
      const { id } = await setExtension(ctx, teacher, { ...ref, userId: student.id, opensAt: '2020-01-01T00:00Z' })
      expect(await send('DELETE', `assignments/week1/extensions/${id}?dryRun=true`)).toEqual({ effects: [] })
      expect([await score(), await audit('score.moved')]).toEqual(['20/20', []])
      await send('PATCH', 'assignments/week1', body)
      expect([await score(), await audit('score.moved')]).toMatchObject(['5/5', [{ points: [20, 5] }]])
    })

    it('is named by the roster’s route, in a dry run too', async () => {
      const { teacher, student, course, submitAndGrade, score, audit } = await setUp()
      await submitAndGrade(student, RIGHT)
      const send = await openApi(teacher, course)
      const body = { people: [{ name: 'Newcomer', email: uniqueEmail() }], dropMissing: true }
      const answer = { effects: [{ userId: student.id, total: { before: { points: 20 }, after: null } }] }
      expect(await send('POST', 'roster', { ...body, dryRun: true })).toMatchObject(answer)
      expect(await send('POST', 'roster?dryRun=true', body)).toMatchObject(answer)
      expect([await score(), await audit('score.moved')]).toEqual(['20/20', []])
      expect(await send('POST', 'roster', body)).toMatchObject(answer)
      expect(await audit('score.moved')).toMatchObject([{ points: [20, null] }])
    })

    it('is shown when it drops an assignment that nobody has worked on', async () => {
      const { ctx, teacher, student, course, submitAndGrade } = await setUp()
      await submitAndGrade(student, RIGHT)
      const exercises = [{ id: NEGATE, points: 20 }]
      await createAssignment(ctx, teacher, { course, slug: 'week2', title: 'Week 2', published: true, exercises })
      const { effects } = await confirm((confirmed) =>
        updateCourseFromForm(ctx, teacher, { course, dropLowest: 1, confirmed }),
      )
      expect(effects).toMatchObject([{ total: { before: { percent: 50 }, after: { percent: 100 } } }])
    })

    it('sums up the totals that a new assignment moves alike, in the preview and in the log', async () => {
      const { ctx, teacher, student, course, enrol, submitAndGrade, audit } = await setUp()
      for (const one of [student, await enrol('student')]) await submitAndGrade(one, RIGHT)
      const fields = { course, slug: 'week2', title: 'Week 2', exercises: [{ id: NEGATE, points: 5 }] }
      const preview = await confirm((confirmed) => previewed(createAssignment)(ctx, teacher, { ...fields, confirmed }))
      expect(preview).toMatchObject({ effects: [], alike: [{ students: 2, before: 20, after: 25 }] })
      expect(await audit('total.moved')).toEqual([{ students: 2, maxPoints: [20, 25] }])
    })

    it('names the classmates whose results one member’s extra time hides again', async () => {
      const { ctx } = world
      world.setTime('2031-03-01T11:00:00Z')
      const exam = { timeLimitMinutes: 60, holdFeedback: true, closesAt: '2031-03-01T12:00Z' }
      const { teacher, student, course, courseId, ref, enrol, submitAndGrade } = await makeCourse(ctx, exam)
      await startExam(ctx, student, ref)
      await submitAndGrade(student, RIGHT)
      const { id: userId } = await enrol('student')
      world.setTime('2031-03-01T12:10:00Z')
      const scope = { actorId: teacher.id, courseIds: [courseId], userIds: [userId] }
      const extend = () => updateMember(ctx, teacher, { course, userId, extraTimePercent: 50 })
      const { effects } = await confirm((confirmed) => confirmChange(ctx, { ...scope, confirmed }, extend))
      expect(effects).toMatchObject([{ student: { id: student.id }, assignments: [{ hidden: ['results'] }] }])
    })

    it('is shown when a section is deleted with its extensions', async () => {
      const { ctx } = world
      const terms = { dueAt: '2020-01-01T00:00Z', latePenaltyPercent: 10 }
      const { teacher, course, courseId, ref, enrol, submitAndGrade } = await makeCourse(ctx, terms)
      const { id: sectionId } = await ctx.db.section.create({ data: { courseId, name: 'Evening' } })
      await setExtension(ctx, teacher, { ...ref, section: 'Evening', dueAt: '2099-01-01T00:00Z' })
      await submitAndGrade(await enrol('student', {}, { sectionId }), RIGHT)
      const preview = await confirm((confirmed) =>
        deleteSectionFromForm(ctx, teacher, { course, sectionId, confirmed }),
      )
      expect(preview).toMatchObject({
        notes: [{ key: 'sectionExtensions', values: { list: 'Week 1' } }],
        effects: [{ total: { before: { points: 10 }, after: { points: 0 } } }],
      })
    })

    it('hides a withdrawn exercise’s submission from its author, but not from staff', async () => {
      const { ctx, teacher, student, ref, submitAndGrade } = await setUp()
      const id = await submitAndGrade(student, RIGHT)
      await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: NEGATE }], withdraw: true })
      await refused(getSubmission(ctx, student, { id }), 'not-found')
      expect(await getSubmission(ctx, teacher, { id })).toMatchObject({ source: RIGHT })
    })

    it('leaves no score in the log when it erases the student', async () => {
      const { ctx, student, submitAndGrade, audit } = await setUp()
      await submitAndGrade(student, RIGHT)
      const admin = await makeUser(ctx, { isAdmin: true })
      const { effects } = await confirm((confirmed) => eraseAfterPreview(ctx, admin, { userId: student.id, confirmed }))
      expect(effects).toMatchObject([{ total: { before: { points: 20 }, after: null } }])
      expect([await audit('score.moved'), await audit('total.moved')]).toEqual([[], []])
      expect(await audit('member.erased')).toEqual([{ role: 'student' }])
    })
  })
})
