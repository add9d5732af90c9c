import { z } from 'zod'
import { requireUnarchived, type Actor, type Role } from '../../people/access'
import { lockUser } from '../../people/accounts/lock-user'
import { exerciseRef, findItem, type FoundItem } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { findStudent } from '../../people/courses/find-student'

/** One student's work on one exercise. */
export const workRef = exerciseRef.extend({ userId: z.string() })
export type WorkRef = z.infer<typeof workRef>

export interface LockedWork extends FoundItem {
  key: { itemId: string; userId: string }
}

/** For staff who are about to change a grade. Until the transaction ends, others who would must wait. */
export async function lockWork(ctx: Context, actor: Actor, ref: WorkRef, least: Role): Promise<LockedWork> {
  const found = await findItem(ctx, actor, ref, least)
  requireUnarchived(found.access.course)
  const { id: userId } = await findStudent(ctx, found.access, ref.userId)
  await lockUser(ctx, userId)
  return { ...found, key: { itemId: found.item.id, userId } }
}

export const givenPoints = z
  .number('Not a number')
  .min(0, 'Must not be negative')
  .multipleOf(0.01, 'Use at most two decimals')

/** Exact, since points have two decimals. */
export function addPoints(points: number[]): number {
  return points.reduce((sum, part) => sum + Math.round(part * 100), 0) / 100
}
