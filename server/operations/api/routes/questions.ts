import { z } from 'zod'
import { locales } from '../../../../grader/message'
import { fieldKinds } from '../../../../grader/question'
import { getQuestion } from '../../../grades/overview/get-question'
import { defineRoute } from '../route'
import { assignmentParams } from '../schemas'

const pictures = z.record(z.string(), z.unknown()).describe('By the name that `![…](picture:NAME)` has in the text')

export const getAssignedQuestion = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/assignments/{assignment}/questions/{pack}/{question}',
  summary: 'A question on your own numbers',
  params: assignmentParams.extend({ pack: z.string(), question: z.string() }),
  query: z.object({ locale: z.enum(locales).optional() }),
  response: {
    status: 200,
    schema: z.object({
      id: z.string(),
      title: z.string(),
      statement: z.string().describe('Markdown'),
      pictures,
      fields: z.array(
        z.looseObject({ name: z.string(), kind: z.enum(fieldKinds), title: z.string(), points: z.number() }),
      ),
      solution: z
        .object({ text: z.string(), pictures, answers: z.record(z.string(), z.unknown()) })
        .optional()
        .describe('For staff, and for a student once the solutions are released'),
    }),
  },
  async call(ctx, { actor, params, query }) {
    const id = `${params.pack}/${params.question}`
    const locale = query.locale ?? locales.find((known) => known === actor.locale)
    const { question } = await getQuestion(ctx, actor, { ...params, exercise: id, locale })
    return { ...question, id }
  },
})
