import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import type { FoundAssignment } from '../../coursework/assignments/find-assignment'
import { summarizeItem } from '../../coursework/assignments/item-outline'
import { rubricOf, worthOf } from '../../coursework/assignments/rubric'

/** What a column of marks can be for. */
export interface Target {
  key: string
  exercise: string
  /** Null for the total of an item with several criteria. It cannot be split among them, so it becomes an override. */
  criterionId: string | null
  title: string
  points: number
  /** The headers that name it. */
  names: string[]
  /** Whether it is all that the assignment has to mark, so that "Score" may name it. */
  isAll: boolean
}

function targetsOf(item: AssignmentItem, titles: string[], { access, assignment }: FoundAssignment): Target[] {
  const { exercise } = item
  const rubric = rubricOf(item)
  const isOnlyItem = assignment.items.filter((one) => rubricOf(one).length > 0).length === 1
  // A score under an exercise's title may include its code, which is not marked by hand.
  const isAll = assignment.items.length === 1 && item.points === 0
  const itemNames = item.points > 0 ? [] : [...titles, ...(isAll ? [assignment.title, assignment.slug] : [])]
  const isSingle = rubric.length === 1
  const targets = rubric.map(({ id, title, points }): Target => ({
    key: `${exercise} ${id}`,
    exercise,
    criterionId: id,
    title: isOnlyItem ? title : isSingle ? titles[0] : `${titles[0]}: ${title}`,
    points,
    names: [title, ...titles.map((name) => `${name} ${title}`), ...(isSingle ? itemNames : [])],
    isAll: isAll && isSingle,
  }))
  if (rubric.length < 2 || item.kind !== 'written' || access.role !== 'instructor') return targets
  const whole = {
    key: exercise,
    exercise,
    criterionId: null,
    title: titles[0],
    points: worthOf(item),
    names: itemNames,
    isAll,
  }
  return [...targets, whole]
}

/** In the order of the assignment. */
export async function loadTargets(ctx: Context, found: FoundAssignment): Promise<Target[]> {
  const targets: Target[] = []
  for (const item of found.assignment.items) {
    const { title } = await summarizeItem(ctx, item)
    const inOwnLanguage = Object.entries(title).find(([locale]) => locale === found.access.actor.locale)?.[1]
    targets.push(...targetsOf(item, [inOwnLanguage ?? title.en, ...Object.values(title)], found))
  }
  return targets
}
