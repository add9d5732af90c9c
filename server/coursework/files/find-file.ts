import type { Prisma } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { requireRole, type Actor } from '../../people/access'
import { visibleWorks } from '../../people/whose-work'
import { findItem } from '../assignments/find-assignment'
import { workOf } from '../work/work-of'
import { fileView, type FileView } from './upload-file'

const handedInWith = (work: Prisma.WorkWhereInput): Prisma.StoredFileWhereInput => ({
  pages: { some: { submission: { work } } },
})

/** The files that a person may put into an answer: their own uploads, and those that their work has handed in. */
export function filesOf(itemId: string, userId: string): Prisma.StoredFileWhereInput {
  return { itemId, storedAt: { not: null }, OR: [{ uploaderId: userId }, handedInWith(workOf(itemId, userId))] }
}

/** Staff see a file once it is handed in. Until then it is part of a draft, which is private. */
export async function findFile(
  ctx: Context,
  actor: Actor,
  { course, id }: { course: string; id: string },
): Promise<FileView> {
  const access = await requireRole(ctx, actor, course, 'student')
  if (!isId(id)) throw notFound('file')
  const file = await ctx.db.storedFile.findFirst({
    where: { id, item: { assignment: { courseId: access.course.id } } },
    include: { item: { select: { exercise: true, assignment: { select: { slug: true } } } } },
  })
  if (!file) throw notFound('file')

  const readable = [filesOf(file.itemId, actor.id)]
  if (access.isStaff) readable.push(handedInWith(access.sectionIds ? visibleWorks(access) : { itemId: file.itemId }))
  if ((await ctx.db.storedFile.count({ where: { id, OR: readable } })) === 0) throw notFound('file')
  // It is hidden while its item is.
  await findItem(ctx, actor, { course, assignment: file.item.assignment.slug, exercise: file.item.exercise })
  return fileView(file)
}
