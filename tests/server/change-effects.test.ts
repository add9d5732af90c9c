import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { updateCourseFromForm } from '../../server/grades/edits/course-edits'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { serveApi } from '../../server/operations/api/serve-api'
import { eraseAfterPreview } from '../../server/operations/privacy/erase-person'
import { createApiToken } from '../../server/people/accounts/api-tokens'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, RIGHT, uniqueEmail } from '../support/course'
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
