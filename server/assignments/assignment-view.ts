import type { Context } from '../context'
import { summarizeExercise, type ExerciseSummary } from '../packs/list-course-packs'
import { loadExercise } from '../packs/pack-versions'
import { loadScores } from '../scores/load-scores'
import { showItemScore, showScore, type ItemScore, type Score } from '../scores/score'
import type { FoundAssignment } from './find-assignment'
import { phaseAt, type Phase, type Terms } from './terms'

export interface AssignedExercise extends ExerciseSummary {
  /** Its weight in the assignment. */
  points: number
  /** The actor's own. */
  score: ItemScore
}

export interface AssignmentView extends Omit<Terms, 'daysLate'> {
  slug: string
  title: string
  instructions: string
  phase: Phase
  /** Empty allows every language. */
  languages: string[]
  exercises: AssignedExercise[]
  /** The actor's own. */
  score: Score
}

export async function assignmentView(ctx: Context, found: FoundAssignment): Promise<AssignmentView> {
  const { access, assignment, terms } = found
  const [score] = await loadScores(ctx, access.course, assignment, [access.actor.id])
  const exercises: AssignedExercise[] = []
  for (const [index, item] of assignment.items.entries()) {
    const summary = summarizeExercise(await loadExercise(ctx, item))
    exercises.push({ ...summary, points: item.points, score: showItemScore(score.items[index]) })
  }
  const { slug, title, instructions, languages } = assignment
  const { published, opensAt, dueAt, closesAt, scoring, attemptLimit, latePenaltyPercent } = terms
  return {
    ...{ slug, title, instructions, languages, exercises },
    ...{ published, opensAt, dueAt, closesAt, scoring, attemptLimit, latePenaltyPercent },
    phase: phaseAt(terms, ctx.now()),
    score: showScore(score),
  }
}
