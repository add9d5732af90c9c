import type { Actor } from '../../people/access'
import type { ExerciseRef } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { summarizeExercise, type ExerciseSummary } from '../../coursework/packs/list-course-packs'
import { decodeSource } from '../../coursework/work/source'
import { readerFor } from './fingerprints'
import { loadReport, type LoadedReport } from './load-report'
import { findPassages, type Passage } from './passages'
import { peopleOfWork } from '../../coursework/work/work-of'

export interface Side {
  /** A student's, those of a team, or a published file's. */
  name: string
  language: string
  source: string
  submission: { id: string; receivedAt: Date } | null
}

export interface Pair {
  exercise: ExerciseSummary
  left: Side
  right: Side
  /** Null while the class is being compared, which tells what is common: ask again. */
  passages: Passage[] | null
  /** How much of that comparison is done, from 0 to 1. */
  progress: number
}

async function submissionSide(ctx: Context, { item, students }: LoadedReport, id: string): Promise<Side> {
  const found = isId(id)
    ? await ctx.db.submission.findUnique({ where: { id, kind: 'code' }, include: { source: true } })
    : null
  const ids = found?.itemId === item.id ? await peopleOfWork(ctx, found.workId) : []
  const names = students.filter((student) => ids.includes(student.id)).map(({ name }) => name)
  if (names.length === 0 || !found?.source) throw notFound('submission')
  const { language, receivedAt } = found
  return { name: names.join(', '), language, source: decodeSource(found.source), submission: { id, receivedAt } }
}

/** Two programs side by side. `left` is a submission's id; `right` is one too, or the name of a published solution. */
export async function getPair(
  ctx: Context,
  actor: Actor,
  ref: ExerciseRef & { left: string; right: string },
): Promise<Pair> {
  const loaded = await loadReport(ctx, actor, ref)
  const { exercise, solutions, report, progress } = loaded
  const left = await submissionSide(ctx, loaded, ref.left)
  const solution = solutions.find(({ name }) => name === ref.right)
  const right = solution ? { ...solution, submission: null } : await submissionSide(ctx, loaded, ref.right)
  const [leftTokens, rightTokens] = [left, right].map(({ language, source }) =>
    readerFor(language, exercise.languages.find(({ id }) => id === language)?.starter ?? '')(source),
  )
  return {
    exercise: summarizeExercise(exercise),
    left,
    right,
    progress,
    passages: report && findPassages(leftTokens, rightTokens, report.common.get(left.language) ?? new Set()),
  }
}
