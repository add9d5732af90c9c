import { z } from 'zod'
import { getGradebook } from '../../../grades/scores/get-gradebook'
import { getGrades } from '../../../grades/overview/get-grades'
import { defineRoute } from '../route'
import { courseParams, person, score, standing, verdict } from '../schemas'

export const getGradebookJson = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/gradebook',
  summary: 'Every student’s score on every published assignment',
  params: courseParams,
  response: {
    status: 200,
    schema: z.object({
      students: z.array(
        person.extend({
          id: z.string(),
          assignments: z.array(score.extend({ slug: z.string(), standing })),
          total: score,
        }),
      ),
    }),
  },
  async call(ctx, { actor, params }) {
    const { assignments, rows } = await getGradebook(ctx, actor, params)
    const named = (cell: object, column: number): object => ({ ...cell, slug: assignments[column].slug })
    return { students: rows.map(({ student, cells, total }) => ({ ...student, assignments: cells.map(named), total })) }
  },
})

const part = z.object({ maxPoints: z.number(), daysLate: z.int(), penaltyPercent: z.int() })
const exercise = score.extend({
  id: z.string(),
  attempts: z.int(),
  weight: z.number().describe('What fully right code earns'),
  counted: part.extend({ points: z.number(), submissionId: z.string(), verdict }).nullable(),
  manual: part.extend({ points: z.number().nullable() }).nullable(),
  override: z.object({ reason: z.string() }).nullable(),
})

export const getStudentGrades = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/grades',
  summary: 'Your grades, or for staff those of userId, with how each came about',
  params: courseParams,
  query: z.object({ userId: z.string().optional() }),
  response: {
    status: 200,
    schema: z.object({
      assignments: z.array(score.extend({ slug: z.string(), standing, exercises: z.array(exercise) })),
      total: score,
    }),
  },
  async call(ctx, { actor, params, query }) {
    const { assignments, total } = await getGrades(ctx, actor, { ...params, ...query })
    return {
      total,
      assignments: assignments.map(({ slug, standing, score, exercises }) => ({
        slug,
        standing,
        ...score,
        exercises: exercises.map(({ id, score }) => ({ id, ...score })),
      })),
    }
  },
})
