import { z } from 'zod'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { ReplacedDraft } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import { exerciseRef, findItem, isCodeItem, requireLanguage } from '../assignments/find-assignment'
import type { Context } from '../../base/context'
import { parseInput } from '../../base/input'
import { ANSWER_LANGUAGE, decodeSource, encodeSource, requireSourceSize } from './source'
import { loadExercise } from '../packs/pack-versions'

/** What is kept of each draft: the newest texts, up to whichever limit comes first. */
const MAX_KEPT = 20
const MAX_KEPT_CHARACTERS = 1024 * 1024

export const replacements = ['restore', 'upload', 'reset', 'undo', 'conflict'] as const
export type Replacement = (typeof replacements)[number]

export const draftRef = exerciseRef.extend({ language: z.string() })
export const replacedDraftInput = draftRef.extend({ source: z.string(), reason: z.enum(replacements) })

export interface ReplacedDraftView {
  id: string
  source: string
  reason: Replacement
  replacedAt: Date
}

type DraftKey = Pick<ReplacedDraft, 'userId' | 'itemId' | 'language'>

async function findDraftKey(ctx: Context, actor: Actor, input: z.input<typeof draftRef>): Promise<DraftKey> {
  const { language, ...ref } = parseInput(draftRef, input)
  const { item } = await findItem(ctx, actor, ref)
  const isQuestion = item.kind === 'question' && language === ANSWERS_LANGUAGE
  if (!isQuestion && (language !== ANSWER_LANGUAGE || !item.question)) {
    requireLanguage(isCodeItem(item) ? (await loadExercise(ctx, item)).languages : [], language)
  }
  return { userId: actor.id, itemId: item.id, language }
}

async function newestFirst(ctx: Context, key: DraftKey): Promise<ReplacedDraftView[]> {
  const rows = await ctx.db.replacedDraft.findMany({ where: key, orderBy: [{ replacedAt: 'desc' }, { id: 'desc' }] })
  return rows.map((row) => ({
    id: row.id,
    source: decodeSource(row),
    reason: row.reason as Replacement,
    replacedAt: row.replacedAt,
  }))
}

/** A text that is kept already only moves to the front, so a repeated request pushes nothing out. */
export async function keepReplacedDraft(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof replacedDraftInput>,
): Promise<void> {
  const { source, reason } = parseInput(replacedDraftInput, input)
  requireSourceSize(source)
  const key = await findDraftKey(ctx, actor, input)
  await ctx.db.replacedDraft.create({
    data: { ...key, sourceJson: encodeSource(source), reason, replacedAt: ctx.now() },
  })

  const kept = new Set<string>()
  const surplus: string[] = []
  let characters = 0
  for (const draft of await newestFirst(ctx, key)) {
    const repeated = kept.has(draft.source)
    if (!repeated) characters += draft.source.length
    if (repeated || kept.size === MAX_KEPT || characters > MAX_KEPT_CHARACTERS) surplus.push(draft.id)
    else kept.add(draft.source)
  }
  if (surplus.length > 0) await ctx.db.replacedDraft.deleteMany({ where: { id: { in: surplus } } })
}

/** The actor's own, the newest first. */
export async function listReplacedDrafts(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof draftRef>,
): Promise<ReplacedDraftView[]> {
  return newestFirst(ctx, await findDraftKey(ctx, actor, input))
}
