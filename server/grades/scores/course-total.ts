import { hasOpened } from '../../coursework/assignments/terms'
import { isLess, share } from './fraction'
import { total, type AssignmentScore, type ExactScore } from './score'

/** What an assignment does for a student's total. Only a `counted` one is in it. */
export type Standing = 'counted' | 'dropped' | 'excused' | 'unopened' | 'held'

export interface CourseTotal extends ExactScore {
  /** In the order of the parts. */
  standings: Standing[]
}

export interface TotalPart {
  score: AssignmentScore
  droppable: boolean
  /** For the student's own view: a total would give away what is held back. */
  held?: boolean
}

/** The lower percentage first; of two alike the heavier, which drags the total down more. */
function compare(a: ExactScore, b: ExactScore): number {
  const [left, right] = [share(a.earned, a.possible), share(b.earned, b.possible)]
  if (isLess(left, right)) return -1
  if (isLess(right, left)) return 1
  return Number(isLess(a.possible, b.possible)) - Number(isLess(b.possible, a.possible))
}

/** Adds up one student's assignments, less their `dropLowest` worst. At least one always counts. */
export function courseTotal(parts: TotalPart[], dropLowest: number, now: Date): CourseTotal {
  const standings = parts.map(({ score: { terms }, held }): Standing => {
    if (!hasOpened(terms, now)) return 'unopened'
    return terms.excused ? 'excused' : held ? 'held' : 'counted'
  })
  const counted = (): TotalPart[] => parts.filter((_, index) => standings[index] === 'counted')
  const weighty = counted().filter(({ score }) => score.possible[0] > 0n)
  const lowest = weighty.filter(({ droppable }) => droppable).sort((a, b) => compare(a.score, b.score))
  for (const part of lowest.slice(0, Math.min(dropLowest, weighty.length - 1))) {
    standings[parts.indexOf(part)] = 'dropped'
  }
  return { ...total(counted().map(({ score }) => score)), standings }
}
