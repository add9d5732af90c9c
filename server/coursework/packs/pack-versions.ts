import type { ExerciseDescription, PackBundle } from '../../../grader/pack'
import type { Context, PackContents } from '../../base/context'
import { AppError } from '../../base/errors'
import type { SizedCache } from '../../base/sized-cache'
import { requiresBubblewrap, type StoredBundle } from './own-pack-rules'
import { readDescription } from './stored-description'

/** Remembers values, never promises: a transaction that awaited another request's query would deadlock PGlite. */
async function remembered<T>(cache: SizedCache<T>, id: string, load: () => Promise<T>): Promise<T> {
  const known = cache.get(id)
  if (known) return known
  const value = await load()
  cache.set(id, value, JSON.stringify(value).length)
  return value
}

export function loadDescription(ctx: Context, id: string): Promise<PackContents> {
  return remembered(ctx.memory.descriptions, id, async () => {
    const row = await ctx.db.packVersion.findUniqueOrThrow({ where: { id }, select: { descriptionJson: true } })
    return readDescription(ctx, row.descriptionJson)
  })
}

/** Holds checkers and solutions: for the grader, never for an answer. */
export function loadBundle(ctx: Context, id: string): Promise<PackBundle> {
  return remembered(ctx.memory.bundles, id, async () => {
    const row = await ctx.db.packVersion.findUniqueOrThrow({ where: { id }, select: { bundleJson: true } })
    return JSON.parse(row.bundleJson) as PackBundle
  })
}

/** An instructor's code runs only where bubblewrap is required. */
export async function mayRunHere(ctx: Context, id: string): Promise<boolean> {
  if (requiresBubblewrap()) return true
  const { byInstructor }: StoredBundle = await loadBundle(ctx, id)
  return !byInstructor
}

/** The way to a bundle whose code is about to run. */
export async function loadBundleToRun(ctx: Context, id: string): Promise<PackBundle> {
  if (await mayRunHere(ctx, id)) return loadBundle(ctx, id)
  const advice = 'Ask an administrator to set PIGEONHOLE_BUBBLEWRAP=required.'
  throw new AppError('own-pack-needs-bubblewrap', `This server cannot run an instructor’s pack safely. ${advice}`)
}

export async function loadExercise(
  ctx: Context,
  of: { packVersionId: string | null; exercise: string },
): Promise<ExerciseDescription> {
  if (of.packVersionId === null) throw new Error(`${of.exercise} is no exercise of a pack`)
  const { exercises } = await loadDescription(ctx, of.packVersionId)
  const exercise = exercises.find(({ id }) => id === of.exercise)
  if (!exercise) throw new Error(`Pack version ${of.packVersionId} has no exercise ${of.exercise}`)
  return exercise
}
