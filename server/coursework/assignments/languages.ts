import type { ExerciseDescription, LanguageDescription } from '../../../grader/pack'
import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { untranslatedField } from '../../base/errors'
import { availablePacks } from '../packs/list-course-packs'
import { loadExercise } from '../packs/pack-versions'
import type { NewItem } from './assignment-fields'

type Choice = Pick<Assignment, 'languages' | 'initialLanguages'>

const idsOf = (exercises: ExerciseDescription[]): string[] => [
  ...new Set(exercises.flatMap(({ languages }) => languages.map(({ id }) => id))),
]

export function allowedLanguages({ languages, initialLanguages }: Choice): string[] {
  return languages.length > 0 ? languages : initialLanguages
}

/** Those of an exercise's that students may write in. Where a new version of its pack leaves none, all of them. */
export function offeredLanguages(assignment: Choice, ofExercise: LanguageDescription[]): LanguageDescription[] {
  const offered = ofExercise.filter(({ id }) => allowedLanguages(assignment).includes(id))
  return offered.length > 0 ? offered : ofExercise
}

async function loadExercises(ctx: Context, items: NewItem[]): Promise<ExerciseDescription[]> {
  const exercises = []
  for (const item of items.filter(({ kind }) => kind === 'code')) exercises.push(await loadExercise(ctx, item))
  return exercises
}

export async function languagesOfItems(ctx: Context, items: NewItem[]): Promise<string[]> {
  return idsOf(await loadExercises(ctx, items))
}

/** Refuses a language that the course does not know, and a choice that leaves an exercise with none to write in. */
export async function requireUsableLanguages(
  ctx: Context,
  courseId: string,
  items: NewItem[],
  choice: Choice,
): Promise<void> {
  const exercises = await loadExercises(ctx, items)
  const ofCourse = (await availablePacks(ctx, courseId)).flatMap(({ description }) => description.exercises)
  const known = idsOf([...exercises, ...ofCourse])
  const allowed = allowedLanguages(choice)
  if (choice.languages.some((id) => !known.includes(id))) {
    throw untranslatedField('languages', `Choose from ${known.join(', ')}`)
  }
  for (const exercise of exercises) {
    const offered = idsOf([exercise])
    if (!offered.some((id) => allowed.includes(id))) {
      throw untranslatedField('languages', `${exercise.id} is offered only in ${offered.join(', ')}`)
    }
  }
}
