import type { Localized } from '../../../grader/pack'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { summarizeExercise } from '../../coursework/packs/list-course-packs'
import { isOnPaper } from '../../coursework/assignments/written-item'
import { checkTitle } from './group-mistakes'
import { loadClass, type ClassWork } from './load-class'
import { pageOf, type Paged } from '../../base/paging'
import { attemptsWithoutGain } from './progress'
import type { Scope } from './scope'

export const STUCK_AFTER = 3

export interface Stuck {
  student: Member
  exercise: Localized<string>
  attempts: number
  withoutGain: number
  outOfAttempts: boolean
  newest: { id: string; receivedAt: Date; check: Localized<string> | null }
}

export interface NotStarted {
  student: Member
  hasDraft: boolean
  /** Their own. */
  dueAt: Date | null
}

export interface HelpLists {
  /** A student stands here once for each exercise. Those who have tried longest in vain are first. */
  stuck: Paged<Stuck> & { students: number }
  notStarted: Paged<NotStarted> & { students: number }
}

function findStuck({ exercises, active }: ClassWork): Stuck[] {
  const found = exercises.flatMap((exercise, column) => {
    const { title } = summarizeExercise(exercise)
    const checks = new Map(exercise.checks.map(({ id }) => [id, checkTitle(exercise, id)]))
    return active.flatMap(({ student, score, progress }): Stuck[] => {
      const { failing, graded } = progress[column]
      if (!failing) return []
      const { id, receivedAt, failedCheck, verdict } = failing
      const withoutGain = attemptsWithoutGain(graded)
      const outOfAttempts = graded.length >= (score.terms.attemptLimit ?? Infinity)
      if (withoutGain < STUCK_AFTER && !outOfAttempts) return []
      const check = verdict === 'compile-error' ? null : (checks.get(failedCheck ?? '') ?? null)
      const newest = { id, receivedAt, check }
      return [{ student, exercise: title, attempts: graded.length, withoutGain, outOfAttempts, newest }]
    })
  })
  return found.sort((a, b) => b.withoutGain - a.withoutGain)
}

/** Who is stuck, and who has handed in nothing. `page` turns both lists. */
export async function getHelpLists(
  ctx: Context,
  actor: Actor,
  { page, ...scope }: Scope & { page?: number },
): Promise<HelpLists> {
  const work = await loadClass(ctx, actor, scope)
  const itemId = { in: work.assignment.items.map(({ id }) => id) }
  const { items, practice } = work.assignment
  const takesNothing = items.every((item) => isOnPaper(item) || (practice && item.kind === 'question'))
  const idle = takesNothing ? [] : work.active.filter(({ started }) => !started)
  const shown = pageOf(idle, page)
  const drafts = await ctx.db.draft.groupBy({
    by: ['userId'],
    where: { itemId, userId: { in: shown.rows.map(({ student }) => student.id) } },
  })
  const stuck = findStuck(work)
  return {
    stuck: { ...pageOf(stuck, page), students: new Set(stuck.map(({ student }) => student.id)).size },
    notStarted: {
      ...shown,
      students: idle.length,
      rows: shown.rows.map(({ student, score }) => ({
        student,
        hasDraft: drafts.some(({ userId }) => userId === student.id),
        dueAt: score.terms.dueAt,
      })),
    },
  }
}
