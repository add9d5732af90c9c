import type { Locale } from '../../../grader/message'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { findQuestionItem, type ExerciseRef, type FoundAssignment } from '../../coursework/assignments/find-assignment'
import { maySeeSolutions } from '../../coursework/assignments/get-solutions'
import { showQuestion, stampOf, type ShownQuestion } from '../../coursework/packs/pack-questions'
import { isGradedElsewhere } from '../../coursework/questions/graded-elsewhere'
import { variantOf } from '../../coursework/questions/variants'
import { listSubmissions } from '../../coursework/submissions/list-submissions'
import type { SubmissionSummary } from '../../coursework/submissions/submission-summary'
import { draftView, type DraftView } from '../../coursework/work/save-draft'
import { decodeSource } from '../../coursework/work/source'
import type { Actor } from '../../people/access'
import { worksOf } from '../../people/whose-work'
import type { ItemScore } from '../scores/score'
import { assignmentView } from './assignment-view'

export interface QuestionView {
  /** On the actor's own numbers. It has the solution once they may see that. */
  question: ShownQuestion
  /** The solution is released, but waits for another assignment that has this question. */
  solutionWaits: boolean
  /** The pack has a later version that does not fit these numbers or answers. */
  outdated: boolean
  /** A page sends it with its answers, which are refused if the question has changed meanwhile. */
  stamp: string
}

/** It may wait for a grading process. */
export async function getQuestion(
  ctx: Context,
  actor: Actor,
  { locale, ...ref }: ExerciseRef & { locale?: Locale },
): Promise<QuestionView> {
  const found = await findQuestionItem(ctx, actor, ref)
  if (found.assignment.practice) throw new AppError('practice-only', 'This question is for practice, on its page.')
  const released = await maySeeSolutions(ctx, found)
  const solutionWaits = released && (await isGradedElsewhere(ctx, found))
  const drawn = await variantOf(ctx, found.item, actor.id)
  return {
    question: await showQuestion(ctx, drawn, { locale, reveal: released && !solutionWaits }),
    solutionWaits,
    outdated: drawn.packVersionId !== found.item.packVersionId,
    stamp: stampOf(ctx, drawn),
  }
}

/** What changes while a question's page is open. */
export interface QuestionState {
  /** The latest first. */
  submissions: SubmissionSummary[]
  score: ItemScore
  /** At most one. */
  drafts: DraftView[]
  /** The answers of the latest submission. */
  lastSent: string | null
  /** The assignment's questions whose draft holds answers that are not submitted. */
  unsent: string[]
}

async function loadAnswers({ db }: Context, { access, assignment }: FoundAssignment) {
  const userId = access.actor.id
  const itemId = { in: assignment.items.map(({ id }) => id) }
  const drafts = await db.draft.findMany({ where: { userId, itemId, language: ANSWERS_LANGUAGE } })
  const latest = await db.submission.findMany({
    where: { itemId, language: ANSWERS_LANGUAGE, work: worksOf(userId) },
    select: { itemId: true, source: true },
    orderBy: { sequence: 'desc' },
    distinct: 'itemId',
  })
  return { drafts, sent: new Map(latest.map(({ itemId, source }) => [itemId, decodeSource(source!)])) }
}

export async function getQuestionState(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<QuestionState> {
  // In this order, the score is never behind the verdicts beside it.
  const submissions = await listSubmissions(ctx, actor, ref)
  const found = await findQuestionItem(ctx, actor, ref)
  const { exercises } = await assignmentView(ctx, found)
  const { drafts, sent } = await loadAnswers(ctx, found)
  const unsent = drafts.filter((draft) => decodeSource(draft) !== (sent.get(draft.itemId) ?? '{}'))
  return {
    submissions,
    score: exercises.find(({ id }) => id === ref.exercise)!.score,
    drafts: drafts.filter(({ itemId }) => itemId === found.item.id).map(draftView),
    lastSent: sent.get(found.item.id) ?? null,
    unsent: found.assignment.items
      .filter(({ id }) => unsent.some(({ itemId }) => itemId === id))
      .map(({ exercise }) => exercise),
  }
}
