import type { StudentEffect } from './compare'

/** Students whose totals keep their points, and go from one maximum to another. Nothing else changes for them. */
export interface AlikeTotals {
  courseId: string
  students: number
  before: number
  after: number
}

function maximumMove({ course, assignments, total }: StudentEffect): Omit<AlikeTotals, 'students'> | null {
  if (assignments.length > 0 || !total?.before || !total.after) return null
  if (total.before.points !== total.after.points || total.before.grade !== total.after.grade) return null
  return { courseId: course.id, before: total.before.maxPoints, after: total.after.maxPoints }
}

/** Takes out the effects that one line can tell, as when a new assignment raises the maximum of a whole class. */
export function groupAlike(effects: StudentEffect[]): { alike: AlikeTotals[]; others: StudentEffect[] } {
  const keyOf = (effect: StudentEffect): string => JSON.stringify(maximumMove(effect))
  const groups = new Map<string, AlikeTotals>()
  for (const effect of effects) {
    const move = maximumMove(effect)
    if (move) groups.set(keyOf(effect), { ...move, students: (groups.get(keyOf(effect))?.students ?? 0) + 1 })
  }
  for (const [key, { students }] of groups) if (students === 1) groups.delete(key)
  return {
    alike: [...groups.values()].sort((a, b) => a.before - b.before || a.after - b.after),
    others: effects.filter((effect) => !groups.has(keyOf(effect))),
  }
}
