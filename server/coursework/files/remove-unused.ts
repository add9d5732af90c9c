import type { Context } from '../../base/context'
import { DAY, HOUR } from '../../base/time'
import { PAGES_LANGUAGE } from '../work/source'

/** Long enough for a phone that lost its connection to come back with the draft that names the file. */
const UNUSED_FOR = 7 * DAY
/** No request lasts as long, so its server has died. */
const HALF_RECEIVED_FOR = HOUR
/** The embedded database serves nobody else while it deletes. */
const MAX_AT_ONCE = 20

/**
 * Deletes some files that are in no draft and in no version that was handed in. Whatever puts a file into one of these
 * first renews its `usedAt`, which the deletion checks again once it has the row's lock.
 */
async function removeUnused(ctx: Context, unusedFor: number, uploaderId: string | null): Promise<void> {
  const ago = (time: number): Date => new Date(ctx.now().getTime() - time)
  const unused = await ctx.db.$queryRaw<{ id: string; usedAt: Date }[]>`
    select id, "usedAt" from "StoredFile" file
    where "usedAt" < case when "storedAt" is null then ${ago(HALF_RECEIVED_FOR)} else ${ago(unusedFor)}::timestamptz end
      and (${uploaderId}::uuid is null or "uploaderId" = ${uploaderId}::uuid)
      and not exists (select from "SubmissionPage" where "fileId" = file.id)
      and not exists (
        select from "Draft" draft
        where draft."itemId" = file."itemId" and language = ${PAGES_LANGUAGE} and strpos("sourceJson", file.id::text) > 0)
    order by bytes desc limit ${MAX_AT_ONCE}`
  for (const { id, usedAt } of unused) await ctx.db.storedFile.deleteMany({ where: { id, usedAt } })
}

export function removeAbandonedFiles(ctx: Context): Promise<void> {
  return removeUnused(ctx, UNUSED_FOR, null)
}

/** For someone who has run out of room, and should not have to wait a week for it. */
export function makeRoom(ctx: Context, userId: string): Promise<void> {
  return removeUnused(ctx, HOUR, userId)
}

/** After an account is deleted. A file stays only while an answer has it, which is then a team's. */
export async function removeFilesOfErased(ctx: Context): Promise<void> {
  await ctx.db.storedFile.deleteMany({ where: { uploaderId: null, pages: { none: {} } } })
}
