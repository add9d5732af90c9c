import type { Localized } from '../../../grader/pack'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { localize } from '../../coursework/packs/list-course-packs'
import type { Attempt } from '../scores/score'
import { loadFieldMistakes, type CheckMistake } from './field-mistakes'
import type { ClassWork } from './load-class'
import type { ItemOutline } from '../../coursework/assignments/item-outline'

export interface MistakeGroup extends CheckMistake {
  id: string
  exercise: ItemOutline
  /** How many students have the exercise. */
  classSize: number
  /** By name, each with the attempt that shows the mistake. */
  members: { student: Member; attempt: Attempt }[]
}

/** It stands in addresses and forms. */
function idOf(exercise: string, { check, messageKey, items = [], step }: CheckMistake): string {
  const parts = [exercise, check, messageKey, ...items, ...(step ? [step] : [])]
  return parts.map((part) => encodeURIComponent(part ?? '')).join(':')
}

/** The largest first. A student is in at most one group of each exercise, and of each field of a question. */
export async function groupMistakes(ctx: Context, { exercises, active }: ClassWork): Promise<MistakeGroup[]> {
  const groups = new Map<string, MistakeGroup>()
  for (const [column, exercise] of exercises.entries()) {
    const classSize = active.filter(({ progress }) => progress[column].drawn).length
    const members = active.flatMap(({ student, progress }) => {
      const attempt = progress[column].failing
      return attempt ? { student, attempt } : []
    })
    const ids = members.map(({ attempt }) => attempt.id)
    const ofFields = exercise.kind === 'question' ? await loadFieldMistakes(ctx, exercise, ids) : undefined
    for (const member of members) {
      const { id: attemptId, failedCheck: check, messageKey } = member.attempt
      for (const mistake of ofFields?.get(attemptId) ?? [{ check, messageKey }]) {
        const id = idOf(exercise.id, mistake)
        if (!groups.has(id)) groups.set(id, { ...mistake, id, exercise, classSize, members: [] })
        groups.get(id)!.members.push(member)
      }
    }
  }
  return [...groups.values()].sort((a, b) => b.members.length - a.members.length)
}

/** A check that a later version of the pack no longer has goes by its id. */
export function checkTitle(exercise: ItemOutline, check: string): Localized<string> {
  const described = exercise.checks.find(({ id }) => id === check)
  return described ? localize(exercise, described.titleKey, described.title) : { en: check }
}
