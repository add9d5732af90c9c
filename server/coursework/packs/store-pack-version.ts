import type { PackBundle } from '../../../grader/pack'
import type { Assignment, Prisma } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { writeDescription, type StoredContents } from './stored-description'

/** Makes a bundle the pack's current version, and returns that version's id. It moves no assignment to it. */
export function storePackVersion(
  ctx: Context,
  packId: string,
  bundle: PackBundle,
  description: StoredContents,
): Promise<string> {
  return ctx.transaction(async () => {
    const key = { packId, hash: bundle.version }
    // The same content gives another bundle under another release of the grader.
    const content = { bundleJson: JSON.stringify(bundle), descriptionJson: writeDescription(description) }
    const { id } = await ctx.db.packVersion.upsert({
      where: { packId_hash: key },
      create: { ...key, ...content, createdAt: ctx.now() },
      update: content,
      select: { id: true },
    })
    ctx.memory.descriptions.delete(id)
    ctx.memory.bundles.delete(id)
    await ctx.db.pack.update({ where: { id: packId }, data: { currentVersionId: id } })
    return id
  })
}

/** Until the transaction ends, changes to packs take turns, also among servers that start together. */
export async function lockPacks(ctx: Context): Promise<void> {
  await ctx.db.$executeRaw`select pg_advisory_xact_lock(hashtext('pigeonhole.packs'))`
}

/**
 * From now on this version grades the items that `where` finds, and the assignments that this changes are returned.
 * Earlier submissions keep their grades. An exercise or a question that the version does not have stays on its old one.
 */
export async function moveItems(
  ctx: Context,
  where: Prisma.AssignmentItemWhereInput,
  packVersionId: string,
  { exercises, questions = [] }: { exercises: { id: string }[]; questions?: { id: string }[] },
): Promise<Assignment[]> {
  const inVersion: Prisma.AssignmentItemWhereInput[] = [
    { kind: 'code', exercise: { in: exercises.map(({ id }) => id) } },
    { kind: 'question', exercise: { in: questions.map(({ id }) => id) } },
  ]
  const behind = { AND: [where, { OR: inVersion }], packVersionId: { not: packVersionId } }
  const assignments = await ctx.db.assignment.findMany({ where: { items: { some: behind } }, orderBy: { id: 'asc' } })
  await ctx.db.assignmentItem.updateMany({ where: behind, data: { packVersionId } })
  return assignments
}
