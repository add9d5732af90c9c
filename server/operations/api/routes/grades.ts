import { z } from 'zod'
import { getGradebook } from '../../../grades/scores/get-gradebook'
import { getGrades } from '../../../grades/overview/get-grades'
import { defineRoute } from '../route'
import { category, courseParams, person, score, standing, verdict } from '../schemas'

const total = score.extend({ grade: z.string().optional().describe('With a scale of grades, once anything counts') })
const ofCategory = score.extend({ share: z.number().describe('The percentage of the total that it decides') })
const totals = {
  total: total.describe('Of all that has opened. With categories it is out of 100'),
  soFar: total.describe('Of the work that is due and marked'),
  categories: z.array(category.extend({ total: ofCategory, soFar: ofCategory })),
}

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
          ...totals,
        }),
      ),
    }),
  },
  async call(ctx, { actor, params }) {
    const { assignments, rows } = await getGradebook(ctx, actor, params)
    const named = (cell: object, column: number): object => ({ ...cell, slug: assignments[column].slug })
    return {
      students: rows.map(({ student, cells, ...sums }) => ({ ...student, ...sums, assignments: cells.map(named) })),
    }
  },
})

const part = z.object({ maxPoints: z.number(), daysLate: z.int(), penaltyPercent: z.int() })
const exercise = score.extend({
  id: z.string(),
  attempts: z.int(),
  weight: z.number().describe('What fully right code earns'),
  counted: part.extend({ points: z.number(), submissionId: z.string(), verdict }).nullable(),
  manual: part
    .extend({ points: z.number().nullable(), unmarked: z.int().describe('Criteria without a mark') })
    .nullable(),
  override: z.object({ reason: z.string() }).nullable(),
})

const standingSoFar = z.enum([...standing.options, 'not-due', 'unmarked']).describe('What it does for `soFar`')

export const getStudentGrades = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/grades',
  summary: 'Your grades, or for staff those of userId, with how each came about',
  params: courseParams,
  query: z.object({ userId: z.string().optional() }),
  response: {
    status: 200,
    schema: z.object({
      assignments: z.array(
        score.extend({
          slug: z.string(),
          categoryId: z.string().nullable(),
          standing,
          standingSoFar,
          exercises: z.array(exercise),
        }),
      ),
      ...totals,
    }),
  },
  async call(ctx, { actor, params, query }) {
    const { assignments, ...sums } = await getGrades(ctx, actor, { ...params, ...query })
    return {
      ...sums,
      assignments: assignments.map(({ score, exercises, ...assignment }) => ({
        ...assignment,
        ...score,
        exercises: exercises.map(({ id, score }) => ({ id, ...score })),
      })),
    }
  },
})
