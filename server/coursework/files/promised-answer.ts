// Tickets fix the content of files, but not which of them will make up the answer. After a timed exam, someone who had
// announced a page for each possible result could ask around, and hand in the right one. So there the page also states
// the whole answer when "Hand in" is pressed. Only the last such promise is kept, and only that answer may arrive late.
import { createHash } from 'node:crypto'
import { z } from 'zod'
import type { StoredFile } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { parseInput } from '../../base/input'
import type { Actor } from '../../people/access'
import { exerciseRef, findItemWithQuestion, requireOpen } from '../assignments/find-assignment'
import { lockWork } from '../work/lock-work'
import { workOf } from '../work/work-of'
import { pageInput, type AnswerPage } from './answer-page'
import { claimFiles } from './claim-files'
import { MAX_PAGES } from './limits'
import { ticketRequest } from './upload-file'

const comingFile = z.object({ sha256: ticketRequest.shape.sha256, pages: z.int().min(1).max(MAX_PAGES) })
/** A file that is on its way, and will join the answer with all of its pages. */
export type ComingFile = z.infer<typeof comingFile>

export const promiseInput = exerciseRef.extend({
  text: z.string(),
  pages: z.array(pageInput).max(MAX_PAGES),
  coming: z.array(comingFile).max(MAX_PAGES),
})

interface Content {
  text: string
  pages: Pick<AnswerPage, 'fileId' | 'page'>[]
  /** Those that `pages` name. */
  files: StoredFile[]
}

/** The same for any order and any turns of the pages, and whether or not their files have arrived. */
function digestOf({ text, pages, files }: Content, coming: ComingFile[] = []): string {
  const sentDigests = new Map(files.map(({ id, sentDigest }) => [id, sentDigest]))
  const sheets = new Set(pages.map(({ fileId, page }) => `${sentDigests.get(fileId)} ${page}`))
  for (const file of coming) {
    for (let page = 1; page <= file.pages; page++) sheets.add(`${file.sha256} ${page}`)
  }
  return createHash('sha256')
    .update(JSON.stringify([text, [...sheets].sort()]))
    .digest('hex')
}

/** The same answer, promised again, keeps its time. */
export async function promiseAnswer(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof promiseInput>,
  receivedAt: Date = ctx.now(),
): Promise<null> {
  const found = await findItemWithQuestion(ctx, actor, input)
  const { text, pages, coming } = parseInput(promiseInput, input)
  requireOpen(found, receivedAt)
  await ctx.transaction(async () => {
    const { id } = await lockWork(ctx, found.item, actor.id, actor.id)
    const files = await claimFiles(ctx, found.item.id, actor.id, pages)
    const promisedDigest = digestOf({ text, pages, files }, coming)
    const work = await ctx.db.work.findUniqueOrThrow({ where: { id } })
    if (work.promisedDigest === promisedDigest) return
    await ctx.db.work.update({ where: { id }, data: { promisedDigest, promisedAt: receivedAt } })
  })
  return null
}

export async function hasPromise(ctx: Context, itemId: string, userId: string): Promise<boolean> {
  return (await ctx.db.work.count({ where: { ...workOf(itemId, userId), promisedAt: { not: null } } })) > 0
}

/** When this answer was promised, if it was. Any version that is handed in ends the promise. Lock the work first. */
export async function takePromise(ctx: Context, workId: string, content: Content): Promise<Date | null> {
  const { promisedDigest, promisedAt } = await ctx.db.work.findUniqueOrThrow({ where: { id: workId } })
  if (!promisedAt) return null
  await ctx.db.work.update({ where: { id: workId }, data: { promisedDigest: null, promisedAt: null } })
  return promisedDigest === digestOf(content) ? promisedAt : null
}
