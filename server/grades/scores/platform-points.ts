import { phaseAt } from '../../coursework/assignments/terms'
import { awaitsMarks, hasScore, isOnPaper, lacksMarks, type AssignmentScore } from './score'

export function awaitsPaper({ items }: Pick<AssignmentScore, 'items'>): boolean {
  return items.some((item) => isOnPaper(item) && lacksMarks(item))
}

/**
 * Whether a learning platform should show this score's points. Nothing handed in is a zero only once it is too late
 * to hand in, and work that waits for its first points is not a zero at all. Marks on paper wait until all are in.
 */
export function hasPointsToPost({ items, terms }: AssignmentScore, now: Date): boolean {
  const paperWaits = awaitsPaper({ items })
  if (items.some((item) => hasScore(item) && !(isOnPaper(item) && paperWaits))) return true
  const waits = paperWaits || items.some((item) => item.pending > 0 || awaitsMarks(item))
  return !waits && phaseAt(terms, now) === 'closed'
}

/** A file is often the last word, so there an assignment that never closes counts as closed when it is due. */
export function hasPointsToExport(score: AssignmentScore, now: Date): boolean {
  const { terms } = score
  return hasPointsToPost({ ...score, terms: { ...terms, closesAt: terms.closesAt ?? terms.dueAt } }, now)
}
