import { z } from 'zod'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { AppError, onDuplicate } from '../../base/errors'
import { line, newSlug, parseInput } from '../../base/input'
import { timeZone } from '../../base/time'
import { courseView, type CourseView } from './course-view'
import { newJoinCode } from './join-links'
import { recordAudit } from '../../base/record-audit'

const schema = z.object({ slug: newSlug, title: line, timeZone: timeZone.default('UTC') })

/** The actor becomes its instructor, and it starts with a join link. */
export async function createCourse(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<CourseView> {
  if (!actor.canCreateCourses) throw new AppError('forbidden', 'Ask an administrator for the right to create courses.')
  const fields = parseInput(schema, input)
  return ctx.transaction(async () => {
    const course = await ctx.db.course
      .create({
        data: {
          ...fields,
          enrolments: { create: { userId: actor.id, role: 'instructor' } },
          joinLinks: { create: { code: newJoinCode() } },
        },
      })
      .catch(onDuplicate('slug-taken', `There is already a course "${fields.slug}".`))
    const event = { action: 'course.created', actorId: actor.id, details: { title: course.title } } as const
    await recordAudit(ctx, { ...event, courseId: null }, { ...event, courseId: course.id })
    return courseView(course, 'instructor')
  })
}
