import type { Prisma } from '../../../prisma/generated/client'
import type { Actor } from '../access'
import { confinedTo } from '../accounts/confinement'
import { inChunks } from '../../base/chunks'
import type { Context } from '../../base/context'
import { recordAudit } from '../../base/record-audit'
import { findMember } from './find-member'
import { requireManager } from './lock-course'

/** The working links that a course's instructors may end: their own, and any of an account that is only in the course. */
export function linksUnder(ctx: Context, courseId: string): Prisma.SignInLinkWhereInput {
  const lookedAfter = { AND: [confinedTo(courseId), { enrolments: { some: { courseId } } }] }
  return { expiresAt: { gt: ctx.now() }, OR: [{ courseId }, { user: lookedAfter }] }
}

/** Members who cannot get in yet. */
export const WAITING: Prisma.EnrolmentWhereInput = {
  user: { isSample: false },
  OR: [{ user: { lastSignInAt: null } }, { awaitsLink: true }],
}

/** One member's links, or without `userId` everyone's. */
export async function revokeMemberLinks(
  ctx: Context,
  actor: Actor,
  input: { course: string; userId?: string },
): Promise<void> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  const userId = input.userId === undefined ? undefined : (await findMember(ctx, courseId, input.userId)).userId
  const where = { ...linksUnder(ctx, courseId), userId }
  await ctx.transaction(async () => {
    const holders = await ctx.db.signInLink.groupBy({ by: ['userId'], where })
    await ctx.db.signInLink.deleteMany({ where })
    const event = { action: 'member.links-revoked', courseId, actorId: actor.id } as const
    await inChunks(holders, (chunk) =>
      recordAudit(ctx, ...chunk.map((holder) => ({ ...event, subjectId: holder.userId }))),
    )
  })
}
