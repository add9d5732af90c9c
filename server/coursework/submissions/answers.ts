import { z } from 'zod'
import type { Assignment, Draft, Prisma } from '../../../prisma/generated/client'
import { maySeeWorkOf, type Actor } from '../../people/access'
import {
  exerciseRef,
  findItemWithQuestion,
  requireOpen,
  type ExerciseRef,
  type FoundItem,
} from '../assignments/find-assignment'
import { loadTerms } from '../assignments/load-terms'
import { addPoints, rubricOf } from '../assignments/rubric'
import { phaseAt, type Terms } from '../assignments/terms'
import type { Context } from '../../base/context'
import { answerPage, pageInput, withPages, type AnswerPage } from '../files/answer-page'
import { claimFiles } from '../files/claim-files'
import { filesOf } from '../files/find-file'
import { MAX_ANSWER_BYTES, MAX_FILE_BYTES, MAX_PAGES } from '../files/limits'
import { takePromise } from '../files/promised-answer'
import { TICKET_LIFE } from '../files/tickets'
import { countsFrom, isInGrace } from '../files/upload-grace'
import { draftView, storeDraft, type DraftView, type SaveResult } from '../work/save-draft'
import { invalidField, notFound } from '../../base/errors'
import { publish } from '../../base/events/event'
import { isId, parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { namesInCourse } from '../teams/names'
import { lockWork } from '../work/lock-work'
import { ANSWER_LANGUAGE, decodeSource, encodeSource, PAGES_LANGUAGE, requireSourceSize } from '../work/source'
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
  /** Only on an assignment with teams. Null once they are erased. */
  sender?: string | null
  receivedAt: Date
  daysLate: number
}

/** The columns of a submission of text that `answerView` reads. */
export const answerColumns = { id: true, userId: true, receivedAt: true, source: true, pages: withPages } as const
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

/** With who sent each, where there are teams. */
export async function namedAnswers(
  ctx: Context,
  { courseId, teamSize }: Assignment,
  answers: Answer[],
  terms: Terms,
): Promise<AnswerView[]> {
  if (teamSize === 1) return answers.map((answer) => answerView(answer, terms))
  const names = await namesInCourse(
    ctx,
    courseId,
    answers.map(({ userId }) => userId),
  )
  return answers.map((answer) => ({ ...answerView(answer, terms), sender: names.get(answer.userId) ?? null }))
}

async function namedAnswer(ctx: Context, { assignment, terms }: FoundItem, answer: Answer): Promise<AnswerView> {
  return (await namedAnswers(ctx, assignment, [answer], terms))[0]
}

function latestAnswer(ctx: Context, itemId: string, userId: string): Promise<Answer | null> {
  return ctx.db.submission.findFirst({
    where: { kind: 'text', work: workOf(itemId, userId) },
    select: answerColumns,
    orderBy: { sequence: 'desc' },
  })
}

function findDraft(ctx: Context, { access, item }: FoundItem, language: string): Promise<Draft | null> {
  return ctx.db.draft.findFirst({ where: { userId: access.actor.id, itemId: item.id, language } })
}

/** The actor's last answer, or for staff that of `userId`. */
export async function getHandedIn(
  ctx: Context,
  actor: Actor,
  { userId = actor.id, ...ref }: ExerciseRef & { userId?: string },
): Promise<AnswerView | null> {
  const { access, assignment, item } = await findItemWithQuestion(ctx, actor, ref)
  if (!isId(userId) || !(await maySeeWorkOf(ctx, access, userId))) throw notFound('student')
  const latest = await latestAnswer(ctx, item.id, userId)
  const [terms] = await loadTerms(ctx, access.course, assignment, [userId])
  return latest && (await namedAnswers(ctx, assignment, [latest], terms))[0]
}

export interface OwnAnswer {
  /** Markdown. */
  question: string
  /** What its rubric adds up to. */
  points: number
  draft: DraftView | null
  /** Its source is the JSON of an `AnswerPage[]`. */
  pagesDraft: DraftView | null
  handedIn: AnswerView | null
  /** Whether a teammate may hand in too. */
  hasTeams: boolean
  /** Of each file that the actor may use, by its id. */
  fileBytes: Record<string, number>
  /** What handing in would be now. */
  phase: 'open' | 'late' | 'closed'
  /** Whether an upload that was begun before the deadline can still be handed in as if in time. */
  inGrace: boolean
  /** Whether the actor has an exam's clock, and so needs `promiseAnswer` for an upload that ends after it. */
  timed: boolean
  maxLength: number
  limits: { fileBytes: number; answerBytes: number; pages: number; ticketMs: number }
}

export async function getOwnAnswer(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<OwnAnswer> {
  const found = await findItemWithQuestion(ctx, actor, ref)
  const { access, item, terms } = found
  const draft = await findDraft(ctx, found, ANSWER_LANGUAGE)
  const pagesDraft = await findDraft(ctx, found, PAGES_LANGUAGE)
  const files = await ctx.db.storedFile.findMany({
    where: filesOf(item.id, actor.id),
    select: { id: true, bytes: true },
  })
  const latest = await latestAnswer(ctx, found.item.id, actor.id)
  const phase = access.course.archivedAt ? 'closed' : access.isStaff ? 'open' : phaseAt(terms, ctx.now())
  return {
    question: item.question,
    points: addPoints(rubricOf(item).map(({ points }) => points)),
    draft: draft && draftView(draft),
    pagesDraft: pagesDraft && draftView(pagesDraft),
    handedIn: latest && (await namedAnswer(ctx, found, latest)),
    hasTeams: !access.isStaff && found.assignment.teamSize > 1,
    fileBytes: Object.fromEntries(files.map(({ id, bytes }) => [id, bytes])),
    phase: phase === 'closed' || phase === 'late' ? phase : 'open',
    inGrace: await isInGrace(ctx, found),
    timed: !access.isStaff && terms.exam !== null,
    maxLength: MAX_LENGTH,
    limits: { fileBytes: MAX_FILE_BYTES, answerBytes: MAX_ANSWER_BYTES, pages: MAX_PAGES, ticketMs: TICKET_LIFE },
  }
}

const draftSchema = exerciseRef.extend({ source: z.string(), revision: z.int32().min(0) })

/** A draft may be longer than an answer, and is saved after the close too: it is never marked. */
export async function saveAnswerDraft(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof draftSchema>,
): Promise<SaveResult> {
  const { item } = await findItemWithQuestion(ctx, actor, input)
  const { source, revision } = parseInput(draftSchema, input)
  requireSourceSize(source)
  return storeDraft(ctx, { userId: actor.id, itemId: item.id, language: ANSWER_LANGUAGE }, source, revision)
}

const schema = exerciseRef.extend({
  text: z.string().max(MAX_LENGTH),
  /** Left out, those of the last version stay: a page of release 0.1.0 knows of none, and must not drop them. */
  pages: z.array(pageInput).max(MAX_PAGES).optional(),
})

function arrangementOf(pages: { fileId: string; page: number; turns: number }[]): string {
  return pages.map(({ fileId, page, turns }) => `${fileId} ${page} ${turns}`).join()
}

/** Since when the server has had this text, and no earlier than the last version. Null if the text is new. */
async function textKnownSince(
  ctx: Context,
  found: FoundItem,
  text: string,
  latest: Answer | null,
): Promise<Date | null> {
  const lastVersionAt = latest?.receivedAt ?? new Date(0)
  const sourceJson = encodeSource(text)
  if (!text.trim() || latest?.source?.sourceJson === sourceJson) return lastVersionAt
  const draft = await findDraft(ctx, found, ANSWER_LANGUAGE)
  if (draft?.sourceJson !== sourceJson) return null
  return draft.updatedAt > lastVersionAt ? draft.updatedAt : lastVersionAt
}

/** Uses no attempt. The answer that is already handed in keeps its time, so a repeated request never makes it late. */
export async function handInAnswer(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
  receivedAt: Date = ctx.now(),
): Promise<AnswerView> {
  const found = await findItemWithQuestion(ctx, actor, input)
  const { text, pages: given } = parseInput(schema, input)
  const sourceJson = encodeSource(text)
  return ctx.transaction(async () => {
    const work = await lockWork(ctx, found.item, actor.id, actor.id)
    const latest = await latestAnswer(ctx, found.item.id, actor.id)
    const pages = given ?? latest?.pages ?? []
    if (!text.trim() && pages.length === 0) throw invalidField('text', 'empty')
    if (latest?.source?.sourceJson === sourceJson && arrangementOf(latest.pages) === arrangementOf(pages)) {
      return namedAnswer(ctx, found, latest)
    }
    const files = await claimFiles(ctx, found.item.id, actor.id, pages)
    const restFixedAt = found.terms.exam
      ? await takePromise(ctx, work.id, { text, pages, files })
      : await textKnownSince(ctx, found, text, latest)
    const countedAt = restFixedAt ? await countsFrom(ctx, found, files, restFixedAt, receivedAt) : receivedAt
    requireOpen(found, countedAt)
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
        receivedAt: countedAt,
        source: { create: { sourceJson } },
        pages: {
          createMany: { data: pages.map(({ fileId, page, turns }, position) => ({ position, fileId, page, turns })) },
        },
      },
      select: answerColumns,
    })
    const { memberIds } = work
    if (memberIds) {
      const courseId = found.access.course.id
      await publish(ctx, { type: 'answer', courseId, userId: actor.id, memberIds, id: answer.id, status: 'done' })
    }
    return namedAnswer(ctx, found, answer)
  })
}
