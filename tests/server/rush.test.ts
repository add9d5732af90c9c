import pg from 'pg'
import { expect, it, onTestFinished, vi } from 'vitest'
import { publish } from '../../server/base/events/event'
import { SizedCache } from '../../server/base/sized-cache'
import { enqueueDueSyncs } from '../../server/campus/lti/schedule'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { findAssignment, withItems } from '../../server/coursework/assignments/find-assignment'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { listAssignments } from '../../server/grades/overview/list-assignments'
import { startWorker } from '../../server/operations/worker/worker'
import { onEachDatabase } from '../support/context'
import { makeCourse, PARTLY_RIGHT, RIGHT } from '../support/course'
import { linkedCourse } from '../support/lti'

async function countQueries(work: () => Promise<unknown>) {
  const query = vi.spyOn(pg.Client.prototype, 'query')
  try {
    await work()
    // Not those by which the pool sets a connection up, or asks whether the database is there.
    return query.mock.calls.filter(([statement]) => typeof statement !== 'string').length
  } finally {
    query.mockRestore()
  }
}

it('keeps the latest used packs that fit by size', () => {
  const cache = new SizedCache<string>(10)
  for (const key of ['a', 'b', 'b']) cache.set(key, key, 4)
  cache.get('a')
  cache.set('c', 'c', 4)
  expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual(['a', undefined, 'c'])
  cache.set('large', 'large', 11)
  expect(['a', 'c', 'large'].map((key) => cache.get(key))).toEqual([undefined, undefined, 'large'])
})

onEachDatabase((world) => {
  it('takes a submission in nine queries, grades it in two and shows it in two', async () => {
    const { ctx } = world
    const { student, submit, grade, submitAndGrade } = await makeCourse(ctx)
    await submitAndGrade(student, RIGHT)
    let id = ''
    expect(await countQueries(async () => (id = await submit(student, RIGHT)))).toBe(9)
    expect(await countQueries(() => grade(id))).toBe(2)
    expect(await countQueries(() => getSubmission(ctx, student, { id }))).toBe(2)
  })

  it('reads a course and an assignment in SQL just as Prisma does', async () => {
    const { ctx } = world
    const { ref, courseId, student } = await makeCourse(ctx, { dueAt: '2099-01-01T12:00:00.123Z' })
    const { access, assignment } = await findAssignment(ctx, student, ref)
    expect(assignment).toEqual(await ctx.db.assignment.findFirst({ where: { courseId }, include: withItems }))
    expect(access.course).toEqual(await ctx.db.course.findUnique({ where: { id: courseId } }))
    expect(access.enrolment).toEqual(await ctx.db.enrolment.findFirst({ where: { userId: student.id } }))
  })

  it('lists twelve assignments in as many queries as one, each with its own terms and score', async () => {
    const { ctx } = world
    const { course, teacher, student, submitAndGrade } = await makeCourse(ctx)
    await submitAndGrade(student, RIGHT)
    const forOne = await countQueries(() => listAssignments(ctx, student, { course }))
    for (let week = 2; week <= 12; week++) {
      const fields = { slug: `week${week}`, title: 'Later', dueAt: '2099-01-01T12:00Z' }
      await createAssignment(ctx, teacher, { course, ...fields, exercises: [{ id: 'practice/double' }] })
    }
    await submitAndGrade(student, PARTLY_RIGHT, { assignment: 'week3' })
    await setExtension(ctx, teacher, { course, assignment: 'week5', userId: student.id, dueAt: '2099-02-01T12:00Z' })

    expect(await countQueries(() => listAssignments(ctx, student, { course }))).toBe(forOne)
    const listed = await listAssignments(ctx, student, { course })
    expect(listed.filter(({ score }) => score.points > 0).map(({ slug }) => slug)).toEqual(['week3', 'week1'])
    for (const view of listed) {
      expect(await getAssignment(ctx, student, { course, assignment: view.slug })).toMatchObject(view)
    }
  })

  it('tells an event only to its student and to the whole course’s listeners', async () => {
    const { ctx } = world
    const heard: string[] = []
    const topics = { own: ['a', 'one'], classmate: ['a', 'two'], elsewhere: ['b', 'one'], staff: ['a'] }
    for (const [name, [courseId, userId]] of Object.entries(topics)) {
      onTestFinished(await ctx.events.subscribe({ courseId, userId, event: () => heard.push(name), end() {} }))
    }
    await publish(ctx, { type: 'submission', courseId: 'a', userId: 'one', id: 'some', status: 'done' })
    await vi.waitUntil(() => heard.length > 0, { timeout: 60_000 })
    expect(heard).toEqual(['own', 'staff'])
  })

  it('grades in its only slot while a learning platform hangs', async () => {
    const { ctx, database } = world
    const { courseId, student, submit } = await linkedCourse(ctx)
    await ctx.db.ltiCourse.update({ where: { courseId }, data: { syncAt: new Date(0), rosterTriedAt: null } })
    await enqueueDueSyncs(ctx)
    let reject = (_: Error) => {}
    const hanging = new Promise<Response>((_, fail) => (reject = fail))
    const asked = vi.spyOn(globalThis, 'fetch').mockReturnValue(hanging)
    const stop = await startWorker(ctx, database, ctx.grader, 1)
    try {
      await vi.waitUntil(() => asked.mock.calls.length > 0, { timeout: 60_000 })
      const id = await submit(student, RIGHT)
      await vi.waitUntil(async () => (await getSubmission(ctx, student, { id })).report, { timeout: 60_000 })
    } finally {
      reject(new Error('no answer'))
      await stop()
      asked.mockRestore()
    }
  })
})
