import { z } from 'zod'
import type { Prisma } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import { exerciseRef, findItem, requireOpen, type ExerciseRef, type FoundItem } from '../assignments/find-assignment'
import { addPoints, rubricOf } from '../assignments/rubric'
import { phaseAt, type Terms } from '../assignments/terms'
import type { Context } from '../../base/context'
import { answerPage, withPages, type AnswerPage } from '../files/answer-page'
import { draftView, storeDraft, type DraftView, type SaveResult } from '../work/save-draft'
import { invalidField, notFound } from '../../base/errors'
import { parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { lockWork } from '../work/lock-work'
import { ANSWER_LANGUAGE, decodeSource, encodeSource, requireSourceSize } from '../work/source'
import { workOf } from '../work/work-of'

export type { AnswerPage }

const MAX_LENGTH = 50_000
/** Every version is kept, so a script must not be able to fill the disk. */
const HAND_INS: Limit = { name: 'answers', uses: 30, seconds: 600 }

export interface AnswerView {
  id: string
  /** Markdown. */
  text: string
  /** In the student's order. */
  pages: AnswerPage[]
  receivedAt: Date
  daysLate: number
}

/** The columns of a submission of text that `answerView` reads. */
export const answerColumns = { id: true, receivedAt: true, source: true, pages: withPages } as const
type Answer = Prisma.SubmissionGetPayload<{ select: typeof answerColumns }>

export function answerView({ id, source, pages, receivedAt }: Answer, terms: Terms): AnswerView {
  return {
    id,
    text: decodeSource(source!),
    pages: pages.map(answerPage),
    receivedAt,
    daysLate: terms.daysLate(receivedAt),
  }
}

async function findQuestion(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<FoundItem> {
  const found = await findItem(ctx, actor, ref)
  if (!found.item.question) throw notFound('question')
  return found
}

function latestAnswer(ctx: Context, { item, access }: FoundItem): Promise<Answer | null> {
  return ctx.db.submission.findFirst({
    where: { kind: 'text', work: workOf(item.id, access.actor.id) },
    select: answerColumns,
    orderBy: { sequence: 'desc' },
  })
}

export interface OwnAnswer {
  /** Markdown. */
  question: string
  /** What its rubric adds up to. */
  points: number
  draft: DraftView | null
  handedIn: AnswerView | null
  /** What handing in would be now. */
  phase: 'open' | 'late' | 'closed'
  maxLength: number
}

export async function getOwnAnswer(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<OwnAnswer> {
  const found = await findQuestion(ctx, actor, ref)
  const { access, item, terms } = found
  const draft = await ctx.db.draft.findFirst({
    where: { userId: actor.id, itemId: item.id, language: ANSWER_LANGUAGE },
  })
  const latest = await latestAnswer(ctx, found)
  const phase = access.course.archivedAt ? 'closed' : access.isStaff ? 'open' : phaseAt(terms, ctx.now())
  return {
    question: item.question,
    points: addPoints(rubricOf(item).map(({ points }) => points)),
    draft: draft && draftView(draft),
    handedIn: latest && answerView(latest, terms),
    phase: phase === 'closed' || phase === 'late' ? phase : 'open',
    maxLength: MAX_LENGTH,
  }
}

const draftSchema = exerciseRef.extend({ source: z.string(), revision: z.int32().min(0) })

/** A draft may be longer than an answer, and is saved after the close too: it is never marked. */
export async function saveAnswerDraft(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof draftSchema>,
): Promise<SaveResult> {
  const { item } = await findQuestion(ctx, actor, input)
  const { source, revision } = parseInput(draftSchema, input)
  requireSourceSize(source)
  return storeDraft(ctx, { userId: actor.id, itemId: item.id, language: ANSWER_LANGUAGE }, source, revision)
}

const schema = exerciseRef.extend({ text: z.string().max(MAX_LENGTH) })

/** Uses no attempt. The text that is already handed in keeps its time, so a repeated request never makes it late. */
export async function handInAnswer(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
  receivedAt: Date = ctx.now(),
): Promise<AnswerView> {
  const found = await findQuestion(ctx, actor, input)
  const { text } = parseInput(schema, input)
  if (!text.trim()) throw invalidField('text', 'empty')
  const sourceJson = encodeSource(text)
  return ctx.transaction(async () => {
    const work = await lockWork(ctx, found.item, actor.id, actor.id)
    const latest = await latestAnswer(ctx, found)
    if (latest?.source?.sourceJson === sourceJson) return answerView(latest, found.terms)
    requireOpen(found, receivedAt)
    await spend(ctx, HAND_INS, actor.id)
    const answer = await ctx.db.submission.create({
      data: {
        workId: work.id,
        itemId: work.itemId,
        userId: actor.id,
        kind: 'text',
        language: ANSWER_LANGUAGE,
        status: 'done',
        priority: 0,
        receivedAt,
        source: { create: { sourceJson } },
      },
      select: answerColumns,
    })
    return answerView(answer, found.terms)
  })
}
