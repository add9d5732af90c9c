import { z } from 'zod'
import { FIXED_LIMITS, FIXED_PACK } from '../../../grader/fixed-question'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Report } from '../../../grader/report'
import type { Context } from '../../base/context'
import { parseInput } from '../../base/input'
import { requireRole, type Actor } from '../../people/access'
import { takeTurn } from '../submissions/run-code'
import { parseQuestion, requireSoundKey } from './check-question'
import { bundleOf } from './stored-question'

/** An option or a step is given by its name. */
const answer = z.union([z.string(), z.array(z.string()).max(FIXED_LIMITS.items)])
export const questionTrial = z.object({
  course: z.string(),
  question: z.unknown(),
  answers: z.record(z.string(), answer),
})

/** Grades an instructor's answers to a question as it stands in the editor, as a student's would be. Stores nothing. */
export async function tryQuestion(ctx: Context, actor: Actor, input: z.input<typeof questionTrial>): Promise<Report> {
  const { course, question: typed, answers } = parseInput(questionTrial, input)
  await requireRole(ctx, actor, course, 'instructor')
  const question = parseQuestion(typed)
  const drawn = { question: `${FIXED_PACK}/preview`, params: {}, seed: '0', salt: '0' }
  const withIds = question.parts.map(({ name, kind }) => {
    const given = answers[name] ?? []
    if (kind !== 'choice' && kind !== 'order') return [name, given]
    return [name, [given].flat().map((item) => ctx.grader.questions.idOf(drawn, name, item))]
  })
  return takeTurn(ctx, actor, ANSWERS_LANGUAGE, async () => {
    await requireSoundKey(ctx, question)
    const pack = bundleOf(drawn.question, question)
    return ctx.grader.questions.grade({ ...drawn, pack, answers: JSON.stringify(Object.fromEntries(withIds)) })
  })
}
