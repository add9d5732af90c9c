import { randomUUID } from 'node:crypto'
import { toActor } from '../../server/people/accounts/actor'
import { hashNewPassword } from '../../server/people/accounts/passwords'
import { SESSION_COOKIE, startSession } from '../../server/people/accounts/sessions'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { createCourse } from '../../server/people/courses/create-course'
import { withCleanup } from '../../server/base/cleanup'
import { openContext, type Storage } from '../../server/operations/context/open'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { hashSecret, newSecret } from '../../server/base/secrets'
import { DAY } from '../../server/base/time'
import { silentLog } from '../../tests/support/data-folder'
import type { Workload } from '../grading/workload'

export const COURSE = 'load'
export const ASSIGNMENT = 'deadline'
export const PASSWORD = 'a sample password'

export interface Student {
  id: string
  email: string
  token: string
  /** Of a session. */
  cookie: string
}

export interface Course {
  students: Student[]
  /** Each student's API token. */
  tokens: string[]
  teacherCookie: string
}

/** Writes a course with one assignment straight into a database that no server has open. */
export function seedCourse(storage: Storage, exercises: Workload[], size: number): Promise<Course> {
  return withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage, log: silentLog })
    await storeBuiltInPacks(ctx, [...new Set(exercises.map(({ pack }) => pack))])
    const teacher = toActor(await ctx.db.user.create({ data: { name: 'Sample Teacher', canCreateCourses: true } }))
    await createCourse(ctx, teacher, { slug: COURSE, title: 'Under load' })
    await createAssignment(ctx, teacher, {
      course: COURSE,
      slug: ASSIGNMENT,
      title: 'Deadline night',
      dueAt: new Date(Date.now() + DAY).toISOString(),
      exercises: exercises.map(({ id }) => ({ id })),
    })
    const { id: courseId } = await ctx.db.course.findUniqueOrThrow({ where: { slug: COURSE } })
    const ids = Array.from({ length: size }, () => randomUUID())
    const tokens = ids.map(() => `pgh_${newSecret()}`)
    const sessions = ids.map(() => newSecret())
    const students = ids.map((id, i) => ({
      id,
      email: `student${i + 1}@sample.test`,
      token: tokens[i],
      cookie: `${SESSION_COOKIE}=${sessions[i]}`,
    }))
    const passwordHash = await hashNewPassword(ctx, PASSWORD)
    await ctx.db.user.createMany({
      data: students.map(({ id, email }, i) => ({ id, name: `Sample Student ${i + 1}`, email, passwordHash })),
    })
    await ctx.db.enrolment.createMany({ data: ids.map((userId) => ({ courseId, userId, role: 'student' })) })
    await ctx.db.apiToken.createMany({
      data: ids.map((userId, i) => ({ userId, tokenHash: hashSecret(tokens[i]), name: 'load', createdAt: ctx.now() })),
    })
    const session = { method: 'password', createdAt: ctx.now(), expiresAt: new Date(Date.now() + DAY) }
    await ctx.db.session.createMany({
      data: ids.map((userId, i) => ({ ...session, userId, tokenHash: hashSecret(sessions[i]) })),
    })
    // As autovacuum, or the embedded database's upkeep, would have since the roster came.
    await ctx.db.$executeRaw`analyze "User", "Enrolment", "ApiToken", "Session"`
    const { token } = await startSession(ctx, teacher.id, 'link')
    return { students, tokens, teacherCookie: `${SESSION_COOKIE}=${token}` }
  })
}
