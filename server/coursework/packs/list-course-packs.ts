import type { Difficulty, ExerciseDescription, Localized } from '../../../grader/pack'
import { requireRole, type Actor } from '../../people/access'
import type { Context, PackContents } from '../../base/context'
import { loadDescription } from './pack-versions'

export interface AvailablePack {
  versionId: string
  builtIn: boolean
  description: PackContents
}

/** What a course can assign. An installed pack hides the built-in one of the same id. */
export async function availablePacks(ctx: Context, courseId: string): Promise<AvailablePack[]> {
  const packs = await ctx.db.pack.findMany({
    where: { OR: [{ builtIn: true }, { grants: { some: { courseId } } }] },
    orderBy: [{ builtIn: 'asc' }, { id: 'asc' }],
  })
  const bySlug = new Map<string, AvailablePack>()
  for (const { slug, builtIn, currentVersionId: versionId } of packs) {
    if (!versionId || bySlug.has(slug)) continue
    bySlug.set(slug, { versionId, builtIn, description: await loadDescription(ctx, versionId) })
  }
  return [...bySlug.values()]
}

/** The course's fixed questions, each of which is a pack of its own. */
export async function fixedPacks(ctx: Context, courseId: string): Promise<AvailablePack[]> {
  const packs: AvailablePack[] = []
  for (const { currentVersionId } of await ctx.db.pack.findMany({ where: { courseId } })) {
    packs.push({
      versionId: currentVersionId!,
      builtIn: false,
      description: await loadDescription(ctx, currentVersionId!),
    })
  }
  return packs
}

export interface ExerciseSummary {
  /** `pack/exercise` */
  id: string
  title: Localized<string>
  /** Null for what no pack describes. */
  difficulty: Difficulty | null
  maxPoints: number
}

export type ExerciseOutline = Omit<ExerciseSummary, 'title'> & Pick<ExerciseDescription, 'title' | 'messages'>

/** A message of the exercise in every locale that has it. */
export function localize(exercise: ExerciseOutline, key: string, english: string): Localized<string> {
  const translations = Object.entries(exercise.messages).filter(([, catalogue]) => Object.hasOwn(catalogue, key))
  return { ...Object.fromEntries(translations.map(([locale, catalogue]) => [locale, catalogue[key]])), en: english }
}

export function summarizeExercise(exercise: ExerciseOutline): ExerciseSummary {
  const { id, difficulty, maxPoints } = exercise
  return { id, title: localize(exercise, 'title', exercise.title), difficulty, maxPoints }
}

export interface PackSummary {
  id: string
  version: string
  title: Localized<string>
  /** A built-in pack is public, solutions included. */
  builtIn: boolean
  languages: { id: string; name: string }[]
  exercises: ExerciseSummary[]
  questions: ExerciseSummary[]
}

/** Those in which any of the exercises can be solved. */
function languagesOf(exercises: ExerciseDescription[]): PackSummary['languages'] {
  const names = new Map(exercises.flatMap(({ languages }) => languages.map(({ id, name }) => [id, name] as const)))
  return [...names].map(([id, name]) => ({ id, name }))
}

export async function listCoursePacks(ctx: Context, actor: Actor, ref: { course: string }): Promise<PackSummary[]> {
  const { course } = await requireRole(ctx, actor, ref.course, 'assistant')
  return (await availablePacks(ctx, course.id)).map(({ builtIn, description }) => ({
    id: description.id,
    version: description.version,
    title: description.title,
    builtIn,
    languages: languagesOf(description.exercises),
    exercises: description.exercises.map(summarizeExercise),
    questions: description.questions.map(summarizeExercise),
  }))
}
