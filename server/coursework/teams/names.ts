import type { Context } from '../../base/context'

/** What the course calls these people, by their id. It decides no access, and holds no erased person. */
export async function namesInCourse(
  ctx: Context,
  courseId: string,
  userIds: (string | null)[],
): Promise<Map<string | null, string>> {
  const ids = [...new Set(userIds.filter((userId) => userId !== null))]
  if (ids.length === 0) return new Map()
  const rows = await ctx.db.$queryRaw<{ id: string; name: string }[]>`
    select u.id, coalesce(e."listedName", u.name) as name from "User" u
    left join "Enrolment" e on e."userId" = u.id and e."courseId" = ${courseId}::uuid where u.id = any(${ids}::uuid[])`
  return new Map(rows.map(({ id, name }) => [id, name]))
}
