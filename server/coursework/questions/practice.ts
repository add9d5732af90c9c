// A question on numbers that count for nothing: a student's practice, and an instructor's preview of a pack's question.
// Nothing is stored. The round's number and the person decide the numbers, so a reload keeps them.
import { z } from 'zod'
import type { Catalogue, Locale } from '../../../grader/message'
import type { Localized } from '../../../grader/pack'
import type { Report } from '../../../grader/report'
import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { requireRole, type Actor } from '../../people/access'
import { findQuestionItem } from '../assignments/find-assignment'
import { availablePacks } from '../packs/list-course-packs'
import {
  drawParams,
  gradeQuestion,
  loadQuestion,
  showQuestion,
  type Drawn,
  type ShownQuestion,
  type VersionedQuestion,
} from '../packs/pack-questions'
import { requireSourceSize } from '../work/source'
import { isGradedElsewhere } from './graded-elsewhere'
import { messagesOfReport } from './report-messages'
import { refusalOfUnreadable } from './unreadable'

const LIMIT: Limit = { name: 'practice', uses: 60, seconds: 60 }

/** Without an assignment it is an instructor's preview. */
export const practiceRef = z.object({
  course: z.string(),
  assignment: z.string().optional(),
  exercise: z.string(),
  round: z.coerce.number().pipe(z.int32().min(1)).catch(1),
})
export type PracticeRef = z.output<typeof practiceRef>

/** `version` is the one that was shown. */
export const practiceAnswers = practiceRef.extend({ version: z.string(), source: z.string() })

export interface PracticeView {
  place: PracticeRef
  version: string
  /** False if every round has the same numbers. */
  hasParams: boolean
  /** With its solution. Null while another assignment grades it. */
  question: ShownQuestion | null
}

async function findPractised(
  ctx: Context,
  actor: Actor,
  ref: PracticeRef,
): Promise<VersionedQuestion & { paused: boolean }> {
  const { course, assignment, exercise } = ref
  if (assignment !== undefined) {
    const found = await findQuestionItem(ctx, actor, { course, assignment, exercise })
    if (!found.assignment.practice) throw notFound('question for practice in this assignment')
    return { packVersionId: found.item.packVersionId, exercise, paused: await isGradedElsewhere(ctx, found) }
  }
  const access = await requireRole(ctx, actor, course, 'instructor')
  const packs = await availablePacks(ctx, access.course.id)
  const pack = packs.find(({ description }) => description.questions.some(({ id }) => id === exercise))
  if (!pack) throw notFound('question')
  return { packVersionId: pack.versionId, exercise, paused: false }
}

/** A work's seed is a number, so no round has its ids. */
async function drawRound(
  ctx: Context,
  actor: Actor,
  { packVersionId, exercise }: VersionedQuestion,
  round: number,
): Promise<Drawn> {
  const seeded = { packVersionId, exercise, seed: `practice ${actor.id} ${exercise} ${round}` }
  return { ...seeded, params: await drawParams(ctx, seeded) }
}

export async function getPractice(
  ctx: Context,
  actor: Actor,
  { locale, ...ref }: z.input<typeof practiceRef> & { locale?: Locale },
): Promise<PracticeView> {
  const place = parseInput(practiceRef, ref)
  const found = await findPractised(ctx, actor, place)
  const { hasParams } = await loadQuestion(ctx, found)
  const view = { place, version: found.packVersionId, hasParams }
  if (found.paused) return { ...view, question: null }
  const drawn = await drawRound(ctx, actor, found, place.round)
  return { ...view, question: await showQuestion(ctx, drawn, { locale, reveal: true }) }
}

/** With all the feedback that there is. */
export async function checkPractice(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof practiceAnswers>,
): Promise<{ report: Report; messages: Localized<Catalogue> }> {
  const { version, source, ...place } = parseInput(practiceAnswers, input)
  requireSourceSize(source)
  const found = await findPractised(ctx, actor, place)
  if (found.paused) throw new AppError('practice-paused', 'This question is part of graded work just now.')
  if (version !== found.packVersionId) throw new AppError('changed-meanwhile', 'This question has been changed.')
  await spend(ctx, LIMIT, actor.id)
  const report = await gradeQuestion(ctx, await drawRound(ctx, actor, found, place.round), source, { reveal: true })
  const refusal = refusalOfUnreadable(report)
  if (refusal) throw refusal
  return { report, messages: messagesOfReport((await loadQuestion(ctx, found)).messages, report) }
}
