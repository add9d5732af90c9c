import type { Context } from '../../base/context'
import { loadOwnScore } from '../scores/load-scores'
import { showItemScore, showScore, type AssignmentScore, type ItemScore, type Score } from '../scores/score'
import type { FoundAssignment } from '../../coursework/assignments/find-assignment'
import { rubricOf, type Criterion } from '../../coursework/assignments/rubric'
import { phaseAt, type Phase, type Terms } from '../../coursework/assignments/terms'
import { allowedLanguages } from '../../coursework/assignments/languages'
import { summarizeItem, type ItemSummary } from '../../coursework/assignments/item-outline'

export interface AssignedExercise extends ItemSummary {
  /** The weight of its code in the assignment. */
  points: number
  /** Markdown. Empty unless it asks for a written answer. */
  question: string
  rubric: Criterion[]
  score: ItemScore
}

/** The terms and the scores are the actor's own. */
export interface AssignmentView extends Omit<Terms, 'daysLate' | 'heldUntil'> {
  slug: string
  title: string
  instructions: string
  phase: Phase
  /** Empty allows every language. */
  languages: string[]
  allowedLanguages: string[]
  teamSize: number
  studentsFormTeams: boolean
  maxLateDays: number
  releaseSolutions: boolean
  showHints: boolean
  allowTracing: boolean
  droppable: boolean
  drawCount: number | null
  practice: boolean
  /** Also while it is sealed. */
  hasQuestions: boolean
  hideNames: boolean
  categoryId: string | null
  /** An exam that the actor has yet to start, which shows no exercises. */
  sealed: boolean
  exercises: AssignedExercise[]
  score: Score
}

export async function viewWithScore(
  ctx: Context,
  { assignment, held, sealed }: FoundAssignment,
  score: AssignmentScore,
): Promise<AssignmentView> {
  const mark = held ? { held } : {}
  const exercises: AssignedExercise[] = []
  for (const [index, item] of (sealed ? [] : assignment.items).entries()) {
    exercises.push({
      ...(await summarizeItem(ctx, item)),
      points: item.points,
      question: item.question,
      rubric: rubricOf(item),
      score: { ...showItemScore(score.items[index]), ...mark },
    })
  }
  const { slug, title, instructions, languages, maxLateDays, releaseSolutions, showHints, droppable } = assignment
  const { daysLate, heldUntil, ...terms } = score.terms
  return {
    slug,
    title,
    instructions,
    languages,
    allowedLanguages: allowedLanguages(assignment),
    teamSize: assignment.teamSize,
    studentsFormTeams: assignment.studentsFormTeams,
    maxLateDays,
    releaseSolutions,
    showHints,
    allowTracing: assignment.allowTracing,
    droppable,
    drawCount: assignment.drawCount,
    practice: assignment.practice,
    hasQuestions: assignment.items.some(({ kind }) => kind === 'question'),
    hideNames: assignment.hideNames,
    categoryId: assignment.categoryId,
    sealed,
    exercises,
    ...terms,
    phase: phaseAt(score.terms, ctx.now()),
    score: { ...showScore(score), ...mark },
  }
}

export async function assignmentView(ctx: Context, found: FoundAssignment): Promise<AssignmentView> {
  return viewWithScore(ctx, found, await loadOwnScore(ctx, found))
}
