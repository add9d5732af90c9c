import { z } from 'zod'
import type { Review } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import { addPoints, rubricOf, type Criterion } from '../../coursework/assignments/rubric'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { AppError, invalidField, notFound } from '../../base/errors'
import { parseInput, prose } from '../../base/input'
import { givenPoints, lockStudentWork, workRef } from './student-work'
import { flagWorksUnread } from './unread'
import { peopleOfWork } from '../../coursework/work/work-of'

export interface Mark {
  /** The criterion's. */
  id: string
  points: number
}

export interface ReviewView {
  marks: Mark[]
  /** Markdown. */
  remark: string
  answerId: string | null
  reviewer: string | null
  updatedAt: Date
  revision: number
}

export const withReviewer = { reviewer: { select: { name: true } } } as const

function marksOf({ marksJson }: Review): Mark[] {
  return Object.entries<number>(JSON.parse(marksJson)).map(([id, points]) => ({ id, points }))
}

/** The marks that count on today's rubric. */
function countedMarks(review: Review, rubric: Criterion[]): Mark[] {
  return marksOf(review).flatMap(({ id, points }) => {
    const criterion = rubric.find((one) => one.id === id)
    return criterion ? { id, points: Math.min(points, criterion.points) } : []
  })
}

export function reviewView(review: Review & { reviewer: { name: string } | null }, rubric: Criterion[]): ReviewView {
  const { remark, answerId, updatedAt, revision } = review
  return {
    marks: countedMarks(review, rubric),
    remark,
    answerId,
    reviewer: review.reviewer?.name ?? null,
    updatedAt,
    revision,
  }
}

const schema = workRef.extend({
  /** `outOf` is what the marker saw that the criterion is worth. If given, it must still be so. */
  marks: z.array(z.object({ id: z.string(), points: givenPoints, outOf: z.number().optional() })).max(50),
  remark: prose.trim().default(''),
  /** The answer that the marks are for, whose lateness they take. */
  answerId: z.guid().nullable().default(null),
  /** The newest work that the marker was shown: by default that answer. */
  seenId: z.guid().nullable().default(null),
  /** The one that the marker started from: 0 when there were no marks. */
  revision: z.int32().min(0),
})

function requireFit(rubric: Criterion[], marks: (Mark & { outOf?: number })[]): void {
  if (rubric.length === 0) throw notFound('rubric')
  const isMarked = ({ id, points }: Criterion): boolean =>
    marks.some((mark) => mark.id === id && (mark.outOf ?? points) === points)
  if (marks.length !== rubric.length || !rubric.every(isMarked)) {
    throw new AppError('changed-meanwhile', 'The marks do not match the criteria of the rubric.')
  }
  const over = marks.findIndex((mark) => mark.points > rubric.find(({ id }) => id === mark.id)!.points)
  if (over >= 0) throw invalidField(`marks.${over}.points`, 'aboveMaximum')
}

/** When another marker saved first, nothing is written. To replace `theirs`, save again with its revision. */
export type ReviewResult = { saved: true; revision: number } | { saved: false; theirs: ReviewView }

export function saveReview(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<ReviewResult> {
  return ctx.transaction(async () => {
    const { access, assignment, item, workId } = await lockStudentWork(ctx, actor, input, 'assistant')
    const { marks, remark, answerId, seenId, revision } = parseInput(schema, input)
    const rubric = rubricOf(item)
    requireFit(rubric, marks)
    if (answerId) {
      const answer = await ctx.db.submission.findFirst({ where: { id: answerId, workId, kind: 'text' } })
      if (!answer) throw notFound('answer')
    }

    const where = { workId }
    const old = await ctx.db.review.findUnique({ where, include: withReviewer })
    // The marks of a removed criterion stay, in case it comes back.
    const all = [...(old ? marksOf(old) : []), ...marks]
    const marksJson = JSON.stringify(Object.fromEntries(all.map(({ id, points }) => [id, points])))
    if (old?.marksJson === marksJson && old.remark === remark && old.answerId === answerId) {
      // A second click, or a marker who has read newer work and stands by the marks.
      if (old.revision === revision) await ctx.db.review.update({ where, data: { seenId } })
      return { saved: true, revision: old.revision }
    }
    if (old && old.revision !== revision) return { saved: false, theirs: reviewView(old, rubric) }

    const data = {
      marksJson,
      remark,
      answerId,
      seenId,
      // Correcting an imported mark brings no late penalty. Marking newer work does.
      imported: Boolean(old?.imported) && old?.seenId === (seenId ?? answerId),
      reviewerId: actor.id,
      updatedAt: ctx.now(),
      revision: (old?.revision ?? 0) + 1,
    }
    await ctx.db.review.upsert({ where, create: { workId, ...data }, update: data })
    const total = (list: Mark[]): number => addPoints(list.map(({ points }) => points))
    const event: AuditEvent = {
      action: 'review.saved',
      courseId: access.course.id,
      actorId: actor.id,
      details: {
        assignment: assignment.slug,
        exercise: item.exercise,
        points: [old && total(countedMarks(old, rubric)), total(marks)],
      },
    }
    await recordAudit(ctx, ...(await peopleOfWork(ctx, workId)).map((subjectId) => ({ ...event, subjectId })))
    await flagWorksUnread(ctx, [workId])
    return { saved: true, revision: data.revision }
  })
}
