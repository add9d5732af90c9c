import type { Check, Exercise } from '../kit/exercise'
import type { Catalogue } from '../message'
import type { CheckDescription, Difficulty } from '../pack'
import type { Api } from '../shape'
import { toJson } from './json'

interface ExerciseFacts {
  difficulty: Difficulty
  maxPoints: number
  /** English, with the title and the checks' titles. */
  messages: Catalogue
  checks: CheckDescription[]
  api: Api
  languages?: string[]
  falseFailure: number
}

export function titleOf(check: Check): { title: string; titleKey: string } {
  return { title: check.title, titleKey: `check.${check.id}` }
}

export function maxPointsOf(exercise: Exercise): number {
  return exercise.checks.reduce((total, check) => total + check.points, 0)
}

export function describeExercise(exercise: Exercise): ExerciseFacts {
  const { header, checks, api } = exercise
  if (maxPointsOf(exercise) === 0) throw new Error('the exercise has no check that is worth points')
  return {
    difficulty: header.difficulty,
    maxPoints: maxPointsOf(exercise),
    messages: {
      title: header.title,
      ...Object.fromEntries(checks.map((check) => [titleOf(check).titleKey, check.title])),
      ...header.messages,
    },
    checks: checks.map((check) => ({
      id: check.id,
      ...titleOf(check),
      points: check.points,
      requires: check.requires ?? [],
      examples: (check.examples ?? []).map(toJson),
    })),
    api,
    ...(header.languages && { languages: header.languages }),
    falseFailure: checks.reduce((total, check) => total + (check.falseFailure ?? 0), 0),
  }
}
