import { createHash } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import type { Actor } from '../../people/access'
import { findCodeItem, type ExerciseRef, type FoundCodeItem } from '../../coursework/assignments/find-assignment'
import { getSolutions } from '../../coursework/assignments/get-solutions'
import { memoryOf, type Context } from '../../base/context'
import { MINUTE } from '../../base/time'
import { visibleStudents, type Member } from '../../people/courses/list-members'
import { loadScoredWork } from '../scores/load-scores'
import { compareClass, type Material } from './compare-class'
import type { Comparison, SimilarityReport } from './report'
import { loadTeamIds, groupByTeam } from '../../coursework/work/team-ids'

/** How long a request waits for a comparison before it answers that one is running. */
const PATIENCE_MS = 150
/** While submissions pour in, a report is kept for so many times as long as it took. */
const REST_FACTOR = 30
/** A page that waits must get its report, even if by its next request there are newer submissions. */
const UNSEEN_KEPT = MINUTE
const MAX_REMEMBERED = 32

function isUsable({ stamp, outcome, seen }: Comparison, wanted: string, now: Date): boolean {
  if (!outcome || outcome instanceof Error || stamp === wanted) return true
  const [start, end] = [outcome.startedAt.getTime(), outcome.finishedAt.getTime()]
  return now.getTime() < end + Math.max(REST_FACTOR * (end - start), seen ? 0 : UNSEEN_KEPT)
}

/** By exercise and audience. */
function comparisonsOf(ctx: Context): Map<string, Comparison> {
  return memoryOf(ctx, 'comparisons')
}

/** Comparisons run one after another, and outlive the request that started them. */
function comparisonOf(ctx: Context, key: string, material: Material, version: string): Comparison {
  const comparisons = comparisonsOf(ctx)
  const stamp = createHash('sha256')
    .update(`${version} ${JSON.stringify(material.authors)}`)
    .digest('hex')
  const known = comparisons.get(key)
  if (known && isUsable(known, stamp, ctx.now())) return known

  const comparison: Comparison = {
    stamp,
    progress: 0,
    done: Promise.all([...comparisons.values()].map(({ done }) => done))
      .then(() => compareClass(ctx, material, (share) => (comparison.progress = share)))
      .catch((cause) => new Error('The similarity report could not be made.', { cause }))
      .then((outcome) => void (comparison.outcome = outcome)),
  }
  comparisons.delete(key)
  comparisons.set(key, comparison)
  if (comparisons.size > MAX_REMEMBERED) comparisons.delete(comparisons.keys().next().value!)
  return comparison
}

export interface LoadedReport extends FoundCodeItem {
  students: Member[]
  /** The same, by team. Someone who works alone is a list of one. */
  teams: Member[][]
  solutions: Material['solutions']
  /** Null while the comparison runs. */
  report: SimilarityReport | null
  /** How much of the comparison is done, from 0 to 1. */
  progress: number
}

/**
 * Compares the submission that counts of each student or team whom the actor may see, so that nothing of another section
 * reaches an assistant. Never call it in a transaction: it waits for other requests' queries.
 */
export async function loadReport(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<LoadedReport> {
  const found = await findCodeItem(ctx, actor, ref, 'assistant')
  const { access, assignment, item, exercise } = found
  const students = await visibleStudents(ctx, access)
  const teams = groupByTeam(students, await loadTeamIds(ctx, assignment), ({ id }) => id)
  const ids = teams.map(([first]) => first.id)
  const scored = await loadScoredWork(ctx, access.course, { ...assignment, items: [item] }, ids)
  const authors = scored.flatMap(({ score, work }, index) => {
    const submission = score.items[0].counted ?? work.attempts.at(-1)
    return submission ? { userId: ids[index], submissionId: submission.id } : []
  })
  const { solutions } = (await getSolutions(ctx, actor, ref)).find(({ id }) => id === exercise.id)!

  const key = `${item.id} ${access.sectionIds?.toSorted() ?? 'all'}`
  const comparison = comparisonOf(ctx, key, { exercise, solutions, authors }, item.packVersionId)
  await Promise.race([comparison.done, setTimeout(PATIENCE_MS)])
  if (comparison.outcome instanceof Error) {
    comparisonsOf(ctx).delete(key)
    throw comparison.outcome
  }
  const report = comparison.outcome ?? null
  comparison.seen = report !== null
  return { ...found, students, teams, solutions, report, progress: report ? 1 : comparison.progress }
}
