import type { Context } from '../../base/context'
import type { FoundQuestionItem } from '../assignments/find-assignment'
import { ownTerms } from '../assignments/load-terms'
import { hasOpened, isHeld, phaseAt, termsOf, type Terms } from '../assignments/terms'

function isUnderWay(terms: Terms, now: Date): boolean {
  return hasOpened(terms, now) && (phaseAt(terms, now) !== 'closed' || isHeld(terms, now))
}

/**
 * Whether another assignment grades this question just now, for this student or for the class. Its solution is then
 * kept back, whatever the numbers: a proof or a formula is the same for everybody.
 */
export async function isGradedElsewhere(
  ctx: Context,
  { access, assignment, item }: FoundQuestionItem,
): Promise<boolean> {
  if (access.isStaff) return false
  const others = await ctx.db.assignment.findMany({
    where: {
      courseId: assignment.courseId,
      id: { not: assignment.id },
      practice: false,
      items: { some: { kind: 'question', exercise: item.exercise, withdrawnAt: null } },
    },
  })
  if (others.length === 0) return false
  const ofClass = others.map((other) => termsOf(access.course, other))
  return [...ofClass, ...(await ownTerms(ctx, access, others))].some((terms) => isUnderWay(terms, ctx.now()))
}
