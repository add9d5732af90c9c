import { z } from 'zod'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Draft } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import { asCodeItem, findItem, isQuestionItem, requireLanguage } from '../assignments/find-assignment'
import type { Context } from '../../base/context'
import { parseInput } from '../../base/input'
import { collectAgain, requireTimeToSave } from './exam-drafts'
import { codeInput, decodeSource, encodeSource, requireSourceSize } from './source'

export interface DraftView {
  language: string
  source: string
  revision: number
  updatedAt: Date
}

export function draftView(draft: Draft): DraftView {
  return { language: draft.language, source: decodeSource(draft), revision: draft.revision, updatedAt: draft.updatedAt }
}

/** `revision` is the one that the editor started from: 0 when there was no draft. */
const schema = codeInput.extend({ revision: z.int32().min(0) })

/** When another tab saved first, nothing is written. To overwrite `theirs`, save again with its revision. */
export type SaveResult = { saved: true; revision: number } | { saved: false; theirs: DraftView }

export async function saveDraft(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
  receivedAt: Date = ctx.now(),
): Promise<SaveResult> {
  const { language, source, revision, ...ref } = parseInput(schema, input)
  requireSourceSize(source)
  const found = await findItem(ctx, actor, ref)
  const { item } = found
  const isAnswers = isQuestionItem(item) && language === ANSWERS_LANGUAGE
  if (isAnswers) requireTimeToSave(found, receivedAt)
  else requireLanguage((await asCodeItem(ctx, found)).exercise.languages, language)

  const result = await storeDraft(ctx, { userId: actor.id, itemId: item.id, language }, source, revision)
  // The clock may have been given more time, or this save may have waited while the drafts were handed in.
  if (isAnswers && found.terms.exam) await collectAgain(ctx, item.assignmentId, actor.id)
  return result
}

/** Checks no rule. */
export async function storeDraft(
  ctx: Context,
  key: Pick<Draft, 'userId' | 'itemId' | 'language'>,
  source: string,
  revision: number,
): Promise<SaveResult> {
  const content = { sourceJson: encodeSource(source), updatedAt: ctx.now() }
  const updated = await ctx.db.draft.updateMany({
    where: { ...key, revision },
    data: { ...content, revision: { increment: 1 } },
  })
  if (updated.count === 1) return { saved: true, revision: revision + 1 }

  await ctx.db.draft.createMany({ data: { ...key, ...content, revision: 1 }, skipDuplicates: true })
  const stored = await ctx.db.draft.findUniqueOrThrow({ where: { userId_itemId_language: key } })
  // The same text is no conflict: it is a first save, or a save repeated because its answer was lost.
  if (stored.sourceJson === content.sourceJson) return { saved: true, revision: stored.revision }
  return { saved: false, theirs: draftView(stored) }
}
