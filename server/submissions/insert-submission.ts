import { createHmac } from 'node:crypto'
import type { AssignmentItem } from '../../prisma/generated/client'
import type { Context } from '../context'
import { publish } from '../events/event'
import { enqueueGrading } from '../queue/jobs'
import { encodeSource } from './source'

/** The same for every attempt, so sending again rerolls nothing; and unguessable without the server's secret. */
export function seedFor(ctx: Context, userId: string, item: AssignmentItem): string {
  const digest = createHmac('sha256', ctx.seedSecret).update(`${userId} ${item.assignmentId} ${item.exercise}`).digest()
  return digest.readBigUInt64BE().toString()
}

export interface NewSubmission {
  courseId: string
  item: AssignmentItem
  userId: string
  language: string
  source: string
  receivedAt: Date
  priority: number
  idempotencyKey?: string
}

/** Writes the row and its job together, so that neither can exist without the other. Checks no rule. */
export function insertSubmission(ctx: Context, submission: NewSubmission): Promise<string> {
  const { courseId, item, source, ...fields } = submission
  return ctx.transaction(async () => {
    const { id } = await ctx.db.submission.create({
      data: { ...fields, itemId: item.id, packVersionId: item.packVersionId, seed: seedFor(ctx, fields.userId, item) },
      select: { id: true },
    })
    await ctx.db.submissionSource.createMany({ data: { submissionId: id, sourceJson: encodeSource(source) } })
    await enqueueGrading(ctx, id, fields.priority)
    await publish(ctx, { type: 'submission', courseId, userId: fields.userId, id, status: 'queued' })
    return id
  })
}
