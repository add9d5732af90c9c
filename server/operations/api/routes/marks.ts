import { z } from 'zod'
import { marksInput, setMarks } from '../../../grades/outside-marks/set-marks'
import { dryRunQuery, published } from '../dry-run'
import { defineRoute } from '../route'
import { assignmentParams } from '../schemas'

export const postMarks = defineRoute({
  method: 'POST',
  path: '/api/v1/courses/{course}/assignments/{assignment}/marks',
  summary: 'Set students’ marks on the rubrics of an assignment: all of them, or none',
  params: assignmentParams,
  query: dryRunQuery,
  body: marksInput.strict(),
  response: {
    status: 200,
    schema: z.object({
      changed: z.int().describe('How many of the marks were not so already'),
      effects: z.array(z.looseObject({})).describe('Whose scores move, as in any dry run'),
    }),
  },
  async call(ctx, { actor, params, query, body }) {
    const { changed, effects } = await setMarks(ctx, actor, { ...body, ...params, dryRun: query.dryRun === 'true' })
    return { changed, effects: effects.map(published) }
  },
})
