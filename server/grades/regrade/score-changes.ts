import type { FoundAssignment } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { isLess } from '../scores/fraction'
import { loadScores, scoredItems } from '../scores/load-scores'
import {
  scoreAssignment,
  showScore,
  type Attempt,
  type ExactScore,
  type Score,
  type ScoreInputs,
} from '../scores/score'

export interface ScoreChange {
  student: { id: string; name: string; dropped: boolean }
  before: Score
  after: Score
  /** The exercises whose points change, each with the submission that will count. */
  items: { itemId: string; exercise: string; submissionId: string; before: number; after: number }[]
}

type Result = Pick<Attempt, 'id' | 'verdict' | 'points' | 'maxPoints'>

function differ(a: ExactScore, b: ExactScore): boolean {
  return isLess(a.earned, b.earned) || isLess(b.earned, a.earned)
}

/** What applying the regrade now would do, the greatest loss first. Dropped students too: they may come back. */
export async function scoreChanges(
  ctx: Context,
  { access: { course }, assignment }: FoundAssignment,
  regradeId: string,
): Promise<ScoreChange[]> {
  const students = await ctx.db.$queryRaw<ScoreChange['student'][]>`
    select u.id, coalesce(e."listedName", u.name) as name, e."droppedAt" is not null as dropped from "Enrolment" e join "User" u on u.id = e."userId"
    where e."courseId" = ${course.id}::uuid and e.role = 'student' order by name, u.id`
  const results = await ctx.db.$queryRaw<Result[]>`
    select e."submissionId" as id, g.verdict, g.points, g."maxPoints"
    from "RegradeEntry" e join "Grading" g on g.id = e."gradingId"
    where e."regradeId" = ${regradeId}::uuid and g.verdict <> 'platform-error'`
  const byId = new Map(results.map((result) => [result.id, result]))
  const revise = (attempt: Attempt): Attempt => ({ ...attempt, ...byId.get(attempt.id) })

  // Both scores come from one reading of the work, or a grading in between would pass for the regrade's doing.
  const works: ScoreInputs[] = []
  const ids = students.map(({ id }) => id)
  const revised = await loadScores(ctx, course, assignment, ids, (work) => {
    works.push(work)
    return { ...work, attempts: work.attempts.map(revise) }
  })
  const scored = scoredItems(assignment)

  const changes = students.map((student, row): ScoreChange => {
    const after = revised[row]
    const before = scoreAssignment(scored, after.terms, works[row])
    const items = assignment.items.flatMap(({ id: itemId, exercise }, column) => {
      const [old, now] = [before.items[column], after.items[column]]
      if (!differ(old, now)) return []
      const submissionId = now.counted!.id
      return { itemId, exercise, submissionId, before: showScore(old).points, after: showScore(now).points }
    })
    return { student, before: showScore(before), after: showScore(after), items }
  })
  const gain = ({ before, after }: ScoreChange): number => after.points - before.points
  return changes.filter(({ items }) => items.length > 0).sort((a, b) => gain(a) - gain(b))
}
