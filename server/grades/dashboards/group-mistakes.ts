import type { Localized } from '../../../grader/pack'
import type { Member } from '../../people/courses/list-members'
import { localize } from '../../coursework/packs/list-course-packs'
import type { Attempt } from '../scores/score'
import type { ClassWork } from './load-class'
import { mistakeOf } from './progress'
import type { ItemOutline } from '../../coursework/assignments/item-outline'

export interface MistakeGroup {
  id: string
  exercise: ItemOutline
  /** By name, each with the attempt that shows the mistake. */
  members: { student: Member; attempt: Attempt }[]
}

/** The largest first. A student is in at most one group of each exercise. */
export function groupMistakes({ exercises, active }: ClassWork): MistakeGroup[] {
  const groups = new Map<string, MistakeGroup>()
  for (const [column, exercise] of exercises.entries()) {
    for (const { student, progress } of active) {
      const attempt = progress[column].failing
      if (!attempt) continue
      const id = mistakeOf(exercise.id, attempt)
      if (!groups.has(id)) groups.set(id, { id, exercise, members: [] })
      groups.get(id)!.members.push({ student, attempt })
    }
  }
  return [...groups.values()].sort((a, b) => b.members.length - a.members.length)
}

/** A check that a later version of the pack no longer has goes by its id. */
export function checkTitle(exercise: ItemOutline, check: string): Localized<string> {
  const described = exercise.checks.find(({ id }) => id === check)
  return described ? localize(exercise, described.titleKey, described.title) : { en: check }
}
