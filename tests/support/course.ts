import { randomUUID } from 'node:crypto'
import { expect } from 'vitest'
import type { Actor, Role } from '../../server/people/access'
import { toActor } from '../../server/people/accounts/actor'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import type { Context } from '../../server/base/context'
import { createCourse } from '../../server/people/courses/create-course'
import type { ErrorCode } from '../../server/base/errors'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { createSubmission } from '../../server/coursework/submissions/create-submission'

/** Solutions to `practice/double`, worth 10, 8 and 0 of its 10 points. */
export const RIGHT = 'export const double = (n) => 2 * n'
export const PARTLY_RIGHT = 'export const double = (n) => 2 * Math.abs(n)'
export const WRONG = 'export const double = (n) => n'

export const uniqueEmail = () => `${randomUUID()}@example.test`

export async function makeUser(ctx: Context, fields = {}) {
  const data = { name: 'Test User', email: uniqueEmail(), emailVerified: true, ...fields }
  return toActor(await ctx.db.user.create({ data }))
}

/** A course in New York with a teacher, a student, and the assignment `week1` of both practice exercises. */
export async function makeCourse(ctx: Context, assignmentFields = {}) {
  const teacher = await makeUser(ctx, { canCreateCourses: true })
  const course = randomUUID()
  await createCourse(ctx, teacher, { slug: course, title: 'Test course', timeZone: 'America/New_York' })
  const { id: courseId } = await ctx.db.course.findUniqueOrThrow({ where: { slug: course } })
  const exercises = [{ id: 'practice/double' }, { id: 'practice/negate' }]
  await createAssignment(ctx, teacher, { course, slug: 'week1', title: 'Week 1', exercises, ...assignmentFields })
  const ref = { course, assignment: 'week1', exercise: 'practice/double' }

  async function enrol(role: Role, userFields = {}, enrolmentFields = {}) {
    const user = await makeUser(ctx, userFields)
    await ctx.db.enrolment.create({ data: { courseId, userId: user.id, role, ...enrolmentFields } })
    return user
  }
  async function submit(actor: Actor, source: string, fields = {}) {
    return (await createSubmission(ctx, actor, { ...ref, language: 'typescript', source, ...fields })).id
  }
  const grade = (id: string, grader = ctx.grader) => runGradingJob(ctx, { id: 'test', grader, stopping: false }, id)
  async function submitAndGrade(actor: Actor, source: string, fields = {}) {
    const id = await submit(actor, source, fields)
    await grade(id)
    return id
  }
  return { course, courseId, ref, teacher, student: await enrol('student'), enrol, submit, grade, submitAndGrade }
}

export const refused = (attempt: Promise<unknown>, code: ErrorCode) => expect(attempt).rejects.toMatchObject({ code })
