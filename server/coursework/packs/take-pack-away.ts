import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { isSlug } from '../../base/input'
import { recordAudit } from '../../base/record-audit'
import { requireAdmin, type Actor } from '../../people/access'
import { findCourse } from './give-pack'
import { requirePackManager } from './own-pack-rules'
import { loadDescription } from './pack-versions'
import { lockPacks, moveItems } from './store-pack-version'

export interface PackRef {
  course: string
  pack: string
}

/**
 * The course can no longer assign the pack's exercises. Where it stood in for a built-in pack, assignments go back to
 * that one, and their titles are returned. Refuses while any other of its exercises is assigned. Reports stay.
 */
function removeGrant(ctx: Context, actor: Actor, { course, pack: slug }: PackRef): Promise<string[]> {
  return ctx.transaction(async () => {
    const { id: courseId, archivedAt } = await findCourse(ctx, course)
    await lockPacks(ctx)
    const taken = isSlug(slug) && (await ctx.db.packGrant.deleteMany({ where: { courseId, pack: { slug } } })).count > 0
    if (!taken) throw notFound('pack in this course')

    const items = { assignment: { courseId }, packVersion: { pack: { slug, builtIn: false } } }
    const builtIn = await ctx.db.pack.findFirst({ where: { slug, builtIn: true } })
    const versionId = archivedAt ? null : builtIn?.currentVersionId
    const moved = versionId ? await moveItems(ctx, items, versionId, await loadDescription(ctx, versionId)) : []
    const assigned = await ctx.db.assignmentItem.findFirst({ where: { ...items, withdrawnAt: null } })
    if (assigned) throw new AppError('pack-in-use', `${assigned.exercise} is in an assignment. Remove it there first.`)

    await recordAudit(ctx, { action: 'pack.removed', courseId, actorId: actor.id, details: { pack: slug } })
    return moved.map(({ title }) => title)
  })
}

export function takePackAway(ctx: Context, actor: Actor, ref: PackRef): Promise<string[]> {
  requireAdmin(actor)
  return removeGrant(ctx, actor, ref)
}

/** For the course's instructors, where they may install packs. */
export async function takeOwnPackAway(ctx: Context, actor: Actor, ref: PackRef): Promise<string[]> {
  await requirePackManager(ctx, actor, ref.course)
  return removeGrant(ctx, actor, ref)
}
