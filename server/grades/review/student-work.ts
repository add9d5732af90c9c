import { z } from 'zod'
import type { Context } from '../../base/context'
import { fieldProblems } from '../../base/field-problems'
import { exerciseRef, findItem, type FoundItem } from '../../coursework/assignments/find-assignment'
import { lockWork } from '../../coursework/work/lock-work'
import { requireUnarchived, type Actor, type Role } from '../../people/access'
import { findStudent } from '../../people/courses/find-student'
import { userIdBehind } from './stand-ins'

/** One student's work on one exercise. `userId` may be their stand-in's id. */
export const workRef = exerciseRef.extend({ userId: z.string() })
export type WorkRef = z.infer<typeof workRef>

export interface StudentWork extends FoundItem {
  workId: string
  /** Of what stays with the person: their override, and their unread feedback. */
  key: { itemId: string; userId: string }
}

/** For staff who are about to change a grade. Until the transaction ends, others who would must wait. */
export async function lockStudentWork(ctx: Context, actor: Actor, ref: WorkRef, least: Role): Promise<StudentWork> {
  const found = await findItem(ctx, actor, ref, least)
  requireUnarchived(found.access.course)
  const { id: userId } = await findStudent(ctx, found.access, userIdBehind(ctx, found.assignment, ref.userId))
  const work = await lockWork(ctx, found.item, userId)
  return { ...found, workId: work.id, key: { itemId: found.item.id, userId } }
}

export const givenPoints = z
  .number(fieldProblems.notNumber)
  .min(0, fieldProblems.negative)
  .multipleOf(0.01, fieldProblems.tooManyDecimals)
