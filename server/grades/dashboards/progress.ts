import { isLess } from '../scores/fraction'
import { hasScore, type Attempt, type ExactItemScore } from '../scores/score'

/** Where one student stands on one exercise. */
export interface ExerciseProgress {
  /** False for a question that is for practice, or that they did not draw. They then belong in none of its counts. */
  drawn: boolean
  /** In order, without the platform's faults. */
  graded: Attempt[]
  solved: boolean
  /** The newest graded attempt of a student who has not solved it: the mistake that they are making now. */
  failing: Attempt | null
}

/** Right code that came too late to count has still solved the exercise: there is nothing left to teach. */
export function exerciseProgress(score: ExactItemScore, attempts: Attempt[] = []): ExerciseProgress {
  if (score.unscored) return { drawn: false, graded: [], solved: false, failing: null }
  // A written item has no verdict, so full points stand in for one.
  if (score.written) {
    return { drawn: true, graded: [], solved: hasScore(score) && !isLess(score.earned, score.possible), failing: null }
  }
  const { counted } = score
  const graded = attempts.filter(({ verdict }) => verdict !== null)
  const newest = graded.at(-1) ?? null
  const solved = counted?.verdict === 'accepted' || newest?.verdict === 'accepted'
  return { drawn: true, graded, solved, failing: solved ? null : newest }
}

/** How many attempts have passed since the last one that earned more than all before it. */
export function attemptsWithoutGain(graded: Attempt[]): number {
  let [best, since] = [0, 0]
  for (const { points, maxPoints } of graded) {
    const share = points && maxPoints ? points / maxPoints : 0
    since = share > best ? 0 : since + 1
    best = Math.max(best, share)
  }
  return since
}
