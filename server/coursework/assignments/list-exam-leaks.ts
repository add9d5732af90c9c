import type { Localized } from '../../../grader/pack'
import type { Assignment, AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import type { Actor } from '../../people/access'
import { findAssignment, withItems, type AssignmentRef } from './find-assignment'
import { summarizeItem } from './item-outline'

/** Students can read an exam's exercise, and perhaps try it, in another assignment before the exam is over. */
export interface ExamLeak {
  exercise: Localized<string>
  /** The titles of the two. */
  exam: string
  other: string
  /** Set where `other` is for practice, and shows the question's solution. `exam` is then any graded assignment. */
  practice?: true
}

/** A closed assignment counts too, since its exercises stay in sight. */
function givesAway(other: Assignment, exam: Assignment, now: Date): boolean {
  if (!exam.timeLimitMinutes || !other.published) return false
  if (!exam.closesAt) return true
  return exam.closesAt > now && (!other.opensAt || other.opensAt < exam.closesAt)
}

function isPractised(practice: Assignment, graded: Assignment, now: Date): boolean {
  return practice.practice && practice.published && !graded.practice && !(graded.closesAt && graded.closesAt <= now)
}

/** A written item's id means nothing outside its assignment. */
function isSameTask(a: AssignmentItem, b: AssignmentItem): boolean {
  return a.kind === 'written' ? a.question !== '' && a.question === b.question : a.exercise === b.exercise
}

/** Those in which the assignment has either part. */
export async function listExamLeaks(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<ExamLeak[]> {
  const { assignment } = await findAssignment(ctx, actor, ref, 'assistant')
  const where = { courseId: assignment.courseId, id: { not: assignment.id } }
  const leaks: ExamLeak[] = []
  for (const sibling of await ctx.db.assignment.findMany({ where, include: withItems, orderBy: { id: 'asc' } })) {
    const pairs = [
      { exam: assignment, other: sibling },
      { exam: sibling, other: assignment },
    ]
    const pair = pairs.find(({ exam, other }) => givesAway(other, exam, ctx.now()))
    const practised = pairs.find(({ exam, other }) => isPractised(other, exam, ctx.now()))
    if (!pair && !practised) continue
    for (const item of assignment.items) {
      if (!sibling.items.some((other) => isSameTask(item, other))) continue
      const { title } = await summarizeItem(ctx, item)
      if (practised && item.kind === 'question') {
        leaks.push({ exercise: title, exam: practised.exam.title, other: practised.other.title, practice: true })
      } else if (pair) leaks.push({ exercise: title, exam: pair.exam.title, other: pair.other.title })
    }
  }
  return leaks
}
