// Records one case line by line, for the debugger. A trace takes its turn as Run does, and nothing is stored.
import { z } from 'zod'
import type { Submission } from '../../../grader'
import type { LanguageDescription, SourceFile } from '../../../grader/pack'
import type { Trial } from '../../../grader/report'
import type { TraceReport } from '../../../grader/trace'
import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { parseInput } from '../../base/input'
import type { Actor } from '../../people/access'
import { findAssignment, findCodeItem, requireLanguage, type FoundAssignment } from '../assignments/find-assignment'
import { loadBundleToRun, loadExercise } from '../packs/pack-versions'
import { codeInput, requireSourceSize } from '../work/source'
import { getSubmission } from './get-submission'
import { takeTurn, trial } from './run-code'

/** A trace, with the files that its lines are in. */
export interface TracedRun extends TraceReport {
  source: string
  provided: SourceFile[]
}

export const codeToTrace = codeInput.extend({ trial })
export const submissionToTrace = z.object({ id: z.string(), check: z.string().max(200) })

function requireTracing({ access, assignment, held, sealed }: FoundAssignment): void {
  if (sealed) throw new AppError('exam-not-started', 'Start the exam first, on the assignment’s page.')
  if (held) throw new AppError('feedback-held', 'Nothing is traced while feedback is held back.')
  if (!assignment.allowTracing && !access.isStaff) {
    throw new AppError('tracing-off', 'The debugger is turned off in this assignment.')
  }
}

/** Decides no access. */
export async function recordTrace(
  ctx: Context,
  actor: Actor,
  submission: Submission,
  trial: Trial,
  languages: LanguageDescription[],
): Promise<TracedRun> {
  const { language, source } = submission
  const report = await takeTurn(ctx, actor, language, () => ctx.grader.trace({ ...submission, target: { trial } }))
  return { ...report, source, provided: languages.find(({ id }) => id === language)?.provided ?? [] }
}

/** Any code, on a case that Run would take. */
export async function traceCode(ctx: Context, actor: Actor, input: z.input<typeof codeToTrace>): Promise<TracedRun> {
  const { language, source, trial, ...ref } = parseInput(codeToTrace, input)
  requireSourceSize(source)
  const found = await findCodeItem(ctx, actor, ref)
  const { item, languages } = found
  requireTracing(found)
  requireLanguage(languages, language)
  const pack = await loadBundleToRun(ctx, item.packVersionId)
  return recordTrace(ctx, actor, { pack, exercise: item.exercise, language, source }, trial, languages)
}

/** The counterexample that the actor sees in a submission's report, under the version of the pack that found it. */
export async function traceSubmission(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof submissionToTrace>,
): Promise<TracedRun> {
  const { id, check } = parseInput(submissionToTrace, input)
  const { course, assignment, exercise, language, source, report } = await getSubmission(ctx, actor, { id })
  requireTracing(await findAssignment(ctx, actor, { course: course.slug, assignment: assignment.slug }))
  // A secret case leaves none.
  const counterexample = report?.checks.find((one) => one.id === check)?.counterexample
  const { packVersionId } = await ctx.db.submission.findUniqueOrThrow({
    where: { id },
    select: { packVersionId: true },
  })
  if (!counterexample || !packVersionId) throw notFound('counterexample of this check')
  const { languages } = await loadExercise(ctx, { packVersionId, exercise: exercise.id })
  const pack = await loadBundleToRun(ctx, packVersionId)
  const trial = { check, input: counterexample.input, luck: counterexample.luck }
  return recordTrace(ctx, actor, { pack, exercise: exercise.id, language, source }, trial, languages)
}
