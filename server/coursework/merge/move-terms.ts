// What staff granted to either account holds for the merged one.
import type { Enrolment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { earlier, inCourse, later, type Clash, type Move } from './move'
import { rank } from '../../people/access'

const withSlug = { assignment: { select: { slug: true } } } as const

const bothReasons = (a: string, b: string): string => [...new Set([a, b])].filter(Boolean).join('; ')

export function standingOf({ droppedAt, role }: Enrolment): number {
  return droppedAt ? -1 : rank[role]
}

/** The one with the higher standing stays, and takes from the other what it lacks. */
export async function moveEnrolment({ db }: Context, { courseId, fromId, toId: userId }: Move): Promise<void> {
  const moved = await db.enrolment.findUnique({ where: { courseId_userId: { courseId, userId: fromId } } })
  if (!moved) return
  const own = await db.enrolment.findUnique({ where: { courseId_userId: { courseId, userId } } })
  const [kept, other] = own && standingOf(own) > standingOf(moved) ? [own, moved] : [moved, own]
  if (other) await db.enrolment.delete({ where: { id: other.id } })
  const isStudent = kept.role === 'student'
  await db.enrolment.update({
    where: { id: kept.id },
    data: {
      userId,
      // It is about who signs in to the account, so it never moves.
      awaitsLink: own?.awaitsLink ?? false,
      sectionId: isStudent ? (kept.sectionId ?? other?.sectionId) : null,
      listedName: isStudent ? (kept.listedName ?? other?.listedName) : null,
      extraLateDays: Math.max(kept.extraLateDays, other?.extraLateDays ?? 0),
      extraTimePercent: Math.max(kept.extraTimePercent, other?.extraTimePercent ?? 0),
    },
  })
}

export async function moveExtensions({ db }: Context, move: Move): Promise<Clash[]> {
  const where = { userId: move.fromId, ...inCourse(move) }
  const clashes: Clash[] = []
  for (const moved of await db.extension.findMany({ where, include: withSlug })) {
    const own = await db.extension.findFirst({ where: { assignmentId: moved.assignmentId, userId: move.toId } })
    if (!own) continue
    await db.extension.delete({ where: { id: moved.id } })
    await db.extension.update({
      where: { id: own.id },
      data: {
        opensAt: earlier(own.opensAt, moved.opensAt),
        dueAt: later(own.dueAt, moved.dueAt),
        closesAt: later(own.closesAt, moved.closesAt),
        extraMinutes: Math.max(own.extraMinutes, moved.extraMinutes),
        extraAttempts: Math.max(own.extraAttempts, moved.extraAttempts),
        reason: bothReasons(own.reason, moved.reason),
      },
    })
    clashes.push({ kind: 'extension', details: { assignment: moved.assignment.slug } })
  }
  await db.extension.updateMany({ where, data: { userId: move.toId } })
  return clashes
}

const keysOf = ({ fromId, toId }: Move, assignmentId: string) => ({
  moved: { assignmentId_userId: { assignmentId, userId: fromId } },
  own: { assignmentId_userId: { assignmentId, userId: toId } },
})

/** The first start counts, or a second account would buy more time. */
export async function moveExamStarts({ db }: Context, move: Move): Promise<Clash[]> {
  const where = { userId: move.fromId, ...inCourse(move) }
  const clashes: Clash[] = []
  for (const moved of await db.examStart.findMany({ where, include: withSlug })) {
    const keys = keysOf(move, moved.assignmentId)
    const own = await db.examStart.findUnique({ where: keys.own })
    if (!own) continue
    await db.examStart.delete({ where: keys.moved })
    const startedAt = earlier(own.startedAt, moved.startedAt)!
    await db.examStart.update({
      where: keys.own,
      data: { startedAt, reopenedUntil: later(own.reopenedUntil, moved.reopenedUntil) },
    })
    const second = later(own.startedAt, moved.startedAt)!
    clashes.push({ kind: 'exam', details: { assignment: moved.assignment.slug, startedAt: second.toISOString() } })
  }
  await db.examStart.updateMany({ where, data: { userId: move.toId } })
  return clashes
}

export async function moveExcusals({ db }: Context, move: Move): Promise<void> {
  const where = { userId: move.fromId, ...inCourse(move) }
  for (const moved of await db.excusal.findMany({ where })) {
    const keys = keysOf(move, moved.assignmentId)
    const own = await db.excusal.findUnique({ where: keys.own })
    if (!own) continue
    await db.excusal.delete({ where: keys.moved })
    await db.excusal.update({ where: keys.own, data: { reason: bothReasons(own.reason, moved.reason) } })
  }
  await db.excusal.updateMany({ where, data: { userId: move.toId } })
}

export async function moveLateDays({ db }: Context, move: Move): Promise<void> {
  const where = { userId: move.fromId, ...inCourse(move) }
  for (const moved of await db.lateDayUse.findMany({ where })) {
    const keys = keysOf(move, moved.assignmentId)
    const own = await db.lateDayUse.findUnique({ where: keys.own })
    if (!own) continue
    await db.lateDayUse.delete({ where: keys.moved })
    await db.lateDayUse.update({ where: keys.own, data: { days: Math.max(own.days, moved.days) } })
  }
  await db.lateDayUse.updateMany({ where, data: { userId: move.toId } })
}
