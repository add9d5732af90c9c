import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'

/** The id of the category that has this id or name. Null and undefined stay as they are. */
export async function findCategoryId(
  ctx: Context,
  courseId: string,
  given: string | null | undefined,
): Promise<string | null | undefined> {
  if (given === null || given === undefined) return given
  const categories = await ctx.db.category.findMany({ where: { courseId } })
  const found = categories.find(({ id, name }) => id === given || name.toLowerCase() === given.toLowerCase())
  if (!found) throw invalidField('category', 'noSuchCategory')
  return found.id
}

/** For the audit log. */
export async function categoryName(ctx: Context, id: string | null): Promise<string | null> {
  return id && (await ctx.db.category.findUniqueOrThrow({ where: { id } })).name
}
