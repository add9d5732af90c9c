import type { Difficulty } from '../../../grader/pack'
import type { ExerciseProgress } from './progress'

/** The least mean shares of the points, in per cent, at which a question is easy, and medium. */
export const DIFFICULTY_FROM = { easy: 80, medium: 50 }

/** How a class fared at its first attempts, which no feedback has helped yet. */
export interface MeasuredDifficulty {
  answered: number
  /** How many of them were fully right. */
  right: number
  /** The mean share of the points. */
  percent: number
  level: Difficulty
}

/** Null until somebody has answered. */
export function measureDifficulty(progress: ExerciseProgress[]): MeasuredDifficulty | null {
  const firsts = progress.flatMap(({ graded }) => graded.slice(0, 1))
  if (firsts.length === 0) return null
  const shares = firsts.map(({ points, maxPoints }) => (points && maxPoints ? points / maxPoints : 0))
  const percent = Math.round((100 * shares.reduce((sum, share) => sum + share)) / firsts.length)
  return {
    answered: firsts.length,
    right: firsts.filter(({ verdict }) => verdict === 'accepted').length,
    percent,
    level: percent >= DIFFICULTY_FROM.easy ? 'easy' : percent >= DIFFICULTY_FROM.medium ? 'medium' : 'hard',
  }
}
