import { sampleSolutions, type PackBundle, type SampleSolution } from '../../../grader'
import type { Context } from '../../base/context'
import { BACKGROUND_PRIORITY } from '../../base/queue/jobs'
import { insertSubmission } from '../../coursework/submissions/insert-submission'
import { isCodeItem } from '../../coursework/assignments/find-assignment'
import { lockWork } from '../../coursework/work/lock-work'
import { HOUR } from '../../base/time'

/** Few submissions spread over a whole pack would show no pattern on the dashboard. */
const EXERCISES = 3

/** None that is compiled: a server starts its compiler only when somebody needs it. */
const LANGUAGES = ['typescript', 'python']

/** Students' histories, taken in turn: whether each submission is right. */
const HISTORIES = [[true], [false], [false, true], [true], [false], [false], [false, false, false]]

/** Which wrong solution each student sends, in turn. As in a real class, a few mistakes are common. */
const MISTAKES = [0, 1, 0, 2, 0, 1, 0, 0, 1, 3, 2]

/** Sends the pack's own sample solutions in the students' names, to be graded like any others. */
export async function submitSamples(
  ctx: Context,
  courseId: string,
  pack: PackBundle,
  studentIds: string[],
  budget: number,
): Promise<void> {
  const firstItems = await ctx.db.assignmentItem.findMany({
    where: { assignment: { courseId, slug: pack.id } },
    orderBy: { position: 'asc' },
    take: EXERCISES,
  })
  const items = firstItems.filter(isCodeItem)
  const solutions = sampleSolutions(pack).filter(({ language }) => LANGUAGES.includes(language))
  const pick = (exercise: string, right: boolean, turn: number): SampleSolution | undefined => {
    // Wrong answers have the counterexamples, and are quick to grade: the others run to a limit.
    const verdict = right ? 'accepted' : 'wrong-answer'
    const fitting = solutions.filter((solution) => solution.exercise === exercise && solution.verdict === verdict)
    return fitting[(right ? turn : MISTAKES[turn % MISTAKES.length]) % fitting.length]
  }

  const planned = studentIds.flatMap((userId, row) =>
    items.flatMap((item, column) =>
      HISTORIES[(row + 2 * column) % HISTORIES.length].flatMap((right) => {
        const solution = pick(item.exercise, right, row)
        return solution ? [{ item, userId, language: solution.language, source: solution.source }] : []
      }),
    ),
  )
  for (const [index, { item, userId, language, source }] of planned.slice(0, budget).entries()) {
    const receivedAt = new Date(ctx.now().getTime() - 48 * HOUR * (1 - index / budget))
    await ctx.transaction(async () =>
      insertSubmission(ctx, {
        courseId,
        work: await lockWork(ctx, item, userId),
        packVersionId: item.packVersionId,
        userId,
        language,
        source,
        receivedAt,
        priority: BACKGROUND_PRIORITY + index,
      }),
    )
  }
}
