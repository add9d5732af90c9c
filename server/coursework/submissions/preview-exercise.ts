// An instructor tries any exercise that the course could assign. Nothing is stored.
import { randomInt } from 'node:crypto'
import { z } from 'zod'
import type { Submission } from '../../../grader'
import type { ExerciseDescription, PackDescription } from '../../../grader/pack'
import type { Report, RunReport } from '../../../grader/report'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { parseInput } from '../../base/input'
import { requireRole, type Actor } from '../../people/access'
import { requireLanguage } from '../assignments/find-assignment'
import { loadAttachment, type Attachment } from '../packs/attachments'
import { availablePacks, type AvailablePack } from '../packs/list-course-packs'
import { loadBundleToRun } from '../packs/pack-versions'
import { requireSourceSize } from '../work/source'
import { takeTurn, trial } from './run-code'
import { recordTrace, type TracedRun } from './trace-code'

interface PackRef {
  course: string
  pack: string
}

/** `exercise` is `pack/exercise`. */
const previewRef = z.object({ course: z.string(), exercise: z.string() })
export type PreviewRef = z.infer<typeof previewRef>
export const previewCode = previewRef.extend({ language: z.string(), source: z.string() })
export const previewRun = previewCode.extend({ trial: trial.optional() })
export const previewTrace = previewCode.extend({ trial })

async function findPack(ctx: Context, actor: Actor, ref: PackRef): Promise<AvailablePack> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const found = (await availablePacks(ctx, course.id)).find(({ description }) => description.id === ref.pack)
  if (!found) throw notFound('pack in this course')
  return found
}

export async function previewPack(ctx: Context, actor: Actor, ref: PackRef): Promise<PackDescription> {
  return (await findPack(ctx, actor, ref)).description
}

export async function previewAttachment(
  ctx: Context,
  actor: Actor,
  ref: PackRef & { path: string },
): Promise<Attachment> {
  const { versionId } = await findPack(ctx, actor, ref)
  return loadAttachment(ctx, versionId, ref.path, () => true)
}

export async function previewExercise(
  ctx: Context,
  actor: Actor,
  ref: PreviewRef,
): Promise<AvailablePack & { exercise: ExerciseDescription }> {
  const pack = await findPack(ctx, actor, { course: ref.course, pack: ref.exercise.split('/')[0] })
  const exercise = pack.description.exercises.find(({ id }) => id === ref.exercise)
  if (!exercise) throw notFound('exercise')
  return { ...pack, exercise }
}

async function submissionOf(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof previewCode>,
): Promise<{ submission: Submission; exercise: ExerciseDescription }> {
  const { language, source } = input
  const { versionId, exercise } = await previewExercise(ctx, actor, input)
  requireSourceSize(source)
  requireLanguage(exercise.languages, language)
  const pack = await loadBundleToRun(ctx, versionId)
  return { submission: { pack, exercise: exercise.id, language, source }, exercise }
}

export async function runPreview(ctx: Context, actor: Actor, input: z.input<typeof previewRun>): Promise<RunReport> {
  const { trial, ...code } = parseInput(previewRun, input)
  const { submission } = await submissionOf(ctx, actor, code)
  return takeTurn(ctx, actor, submission.language, () => ctx.grader.run({ ...submission, trial }))
}

export async function tracePreview(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof previewTrace>,
): Promise<TracedRun> {
  const { trial, ...code } = parseInput(previewTrace, input)
  const { submission, exercise } = await submissionOf(ctx, actor, code)
  return recordTrace(ctx, actor, submission, trial, exercise.languages)
}

/** On a new seed each time, as if for another student. */
export async function gradePreview(ctx: Context, actor: Actor, input: z.input<typeof previewCode>): Promise<Report> {
  const { submission } = await submissionOf(ctx, actor, parseInput(previewCode, input))
  return takeTurn(ctx, actor, submission.language, () =>
    ctx.grader.grade({ ...submission, seed: String(randomInt(1e9)) }),
  )
}
