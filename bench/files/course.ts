import { withCleanup } from '../../server/base/cleanup'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { openContext } from '../../server/operations/context/open'
import { createApiToken } from '../../server/people/accounts/api-tokens'
import { createCourse } from '../../server/people/courses/create-course'
import { makeUser } from '../../tests/support/course'
import { silentLog } from '../../tests/support/data-folder'

export const COURSE = '/api/v1/courses/files'
export const ITEM = `${COURSE}/assignments/week1/exercises/written/proof`

export type Storage = { folder: string } | { databaseUrl: string }

/** A course with one written item. Returns an API token for each of its synthetic students. */
export function prepareCourse(storage: Storage, students: number): Promise<string[]> {
  return withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage, log: silentLog, url: 'http://pigeonhole.test' })
    const teacher = await makeUser(ctx, { name: 'Synthetic Teacher', canCreateCourses: true })
    await createCourse(ctx, teacher, { slug: 'files', title: 'Files' })
    const rubric = [{ id: 'all', title: 'Overall', points: 10 }]
    const proof = { id: 'written/proof', kind: 'written' as const, title: 'A proof', question: 'Why?', rubric }
    await createAssignment(ctx, teacher, { course: 'files', slug: 'week1', title: 'Week 1', exercises: [proof] })
    const { id: courseId } = await ctx.db.course.findUniqueOrThrow({ where: { slug: 'files' } })

    const tokens: string[] = []
    while (tokens.length < students) {
      const student = await makeUser(ctx, { name: `Synthetic Student ${tokens.length + 1}` })
      await ctx.db.enrolment.create({ data: { courseId, userId: student.id, role: 'student' } })
      tokens.push((await createApiToken(ctx, student, { name: 'Benchmark' })).token)
    }
    return tokens
  })
}
