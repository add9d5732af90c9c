import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { findAssignment, type AssignmentRef, type FoundAssignment } from '../../coursework/assignments/find-assignment'
import { requireUnarchived, type Actor } from '../../people/access'
import { findMembers, visibleStudents, type Member } from '../../people/courses/list-members'
import type { StudentEffect } from '../preview/compare'
import { applyChange } from '../preview/confirm-change'
import { loadTargets, type Target } from './targets'

export interface MarkingPlace {
  found: FoundAssignment
  targets: Target[]
  /** With those who were dropped, and those of other sections. Only for telling who is meant. */
  everyone: Member[]
  /** Those whom the actor may mark, by their id. */
  allowed: Map<string, Member>
}

/** The door to marks from outside. Whoever may mark a student on the page may mark them here. */
export async function findMarkingPlace(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<MarkingPlace> {
  const found = await findAssignment(ctx, actor, ref, 'assistant')
  requireUnarchived(found.access.course)
  const targets = await loadTargets(ctx, found)
  if (targets.length === 0) throw notFound('rubric')
  const everyone = await findMembers(ctx, { ...found.access, sectionIds: null }, { role: 'student' })
  const allowed = new Map((await visibleStudents(ctx, found.access)).map((student) => [student.id, student]))
  return { found, targets, everyone, allowed }
}

/** Runs `change` on the assignment as it is under the course's lock. The effects are those that the actor may see. */
export async function changeMarks<Result>(
  ctx: Context,
  actor: Actor,
  { dryRun, ...ref }: AssignmentRef & { dryRun?: boolean },
  change: (place: MarkingPlace) => Promise<Result>,
): Promise<{ place: MarkingPlace; result: Result; effects: StudentEffect[] }> {
  const { access } = await findAssignment(ctx, actor, ref, 'assistant')
  const scope = { actorId: actor.id, courseIds: [access.course.id], assignment: ref.assignment, dryRun }
  const { result: done, effects } = await applyChange(ctx, scope, async () => {
    const place = await findMarkingPlace(ctx, actor, ref)
    return { place, result: await change(place) }
  })
  return { ...done, effects: effects.filter(({ student }) => done.place.allowed.has(student.id)) }
}
