// The order of an answer's pages is a draft of its own, beside that of the text. So photos can come from a phone while
// the text is typed on a laptop. Its source is the JSON of an `AnswerPage[]`.
import { z } from 'zod'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import type { Actor } from '../../people/access'
import { exerciseRef, findItemWithQuestion } from '../assignments/find-assignment'
import { storeDraft, type SaveResult } from '../work/save-draft'
import { decodeSource, encodeSource, PAGES_LANGUAGE, requireSourceSize } from '../work/source'
import { fileTypes, pageInput, type AnswerPage } from './answer-page'
import { filesOf } from './find-file'

const draftSchema = exerciseRef.extend({ source: z.string(), revision: z.int32().min(0) })
const sourceSchema = z.array(pageInput.required().extend({ type: z.enum(fileTypes) }))

function parsePages(source: string): AnswerPage[] {
  try {
    return sourceSchema.parse(JSON.parse(source))
  } catch {
    throw new AppError('invalid-input', 'source: Must be a list of pages, in JSON')
  }
}

/** Like a draft of text, it may be over an answer's limits. Naming a file in it gives no right to that file. */
export async function savePagesDraft(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof draftSchema>,
): Promise<SaveResult> {
  const { item } = await findItemWithQuestion(ctx, actor, input)
  const { source, revision } = parseInput(draftSchema, input)
  requireSourceSize(source)
  const key = { userId: actor.id, itemId: item.id, language: PAGES_LANGUAGE }
  const before = await ctx.db.draft.findFirst({ where: key })
  // A file that leaves the draft counts as used until now, so that its removal can be undone.
  const pages = [...parsePages(source), ...(before ? parsePages(decodeSource(before)) : [])]
  await ctx.db.storedFile.updateMany({
    where: { ...filesOf(item.id, actor.id), id: { in: [...new Set(pages.map(({ fileId }) => fileId))] } },
    data: { usedAt: ctx.now() },
  })
  return storeDraft(ctx, key, source, revision)
}

/** The `sourceJson` of a draft with the pages of both. */
export function joinPageDrafts(first: { sourceJson: string }, second: { sourceJson: string }): string {
  const pages: AnswerPage[] = JSON.parse(decodeSource(first))
  const others: AnswerPage[] = JSON.parse(decodeSource(second))
  const added = others.filter(
    (other) => !pages.some(({ fileId, page }) => fileId === other.fileId && page === other.page),
  )
  return encodeSource(JSON.stringify([...pages, ...added]))
}
