import type { Context } from './context'

export type AuditAction =
  | 'assignment.created'
  | 'assignment.changed'
  | 'assignment.deleted'
  | 'course.created'
  | 'course.changed'
  | 'exam.released'
  | 'exam.reopened'
  | 'extension.set'
  | 'extension.removed'
  | 'excusal.set'
  | 'excusal.removed'
  | 'late-days.set'
  | 'marks.imported'
  | 'member.added'
  | 'member.changed'
  | 'member.dropped'
  | 'member.erased'
  | 'member.invited'
  | 'member.link-issued'
  | 'member.links-revoked'
  | 'member.merged'
  | 'override.set'
  | 'override.removed'
  | 'pack.installed'
  | 'pack.refused'
  | 'pack.removed'
  | 'pack.rules-changed'
  | 'pack.sent'
  | 'pack.upgraded'
  | 'question.changed'
  | 'question.created'
  | 'question.deleted'
  | 'regrade.applied'
  | 'review.saved'
  | 'score.moved'
  | 'sign-on.changed'
  | 'sign-on.removed'
  | 'platform.added'
  | 'platform.changed'
  | 'platform.removed'
  | 'submission.retried'
  | 'team.joined'
  | 'team.left'
  | 'team.marks-set-aside'
  | 'team.work-shared'
  | 'total.moved'
  | 'user.added'
  | 'user.changed'
  | 'user.link-issued'
  | 'user.links-revoked'
  | 'user.rights-changed'
  | 'user.erased'
  | 'work.hidden'

type Value = string | number | boolean | null

/** Flat, so that one view shows every entry. A pair is a value before and after. It may name the subject, and nobody else. */
export type AuditDetails = Record<string, Value | [before: Value, after: Value]>

export interface AuditEvent {
  action: AuditAction
  courseId: string | null
  /** Null for the operator's commands and for the server itself. */
  actorId: string | null
  /** Whose grade or role it changed. */
  subjectId?: string | null
  details?: AuditDetails
}

/** Call it in the transaction that makes the change. */
export async function recordAudit(ctx: Context, ...events: AuditEvent[]): Promise<void> {
  await ctx.db.auditEntry.createMany({
    data: events.map(({ details = {}, ...event }) => ({
      ...event,
      detailsJson: JSON.stringify(details),
      createdAt: ctx.now(),
    })),
  })
}

function plain(value: unknown): Value {
  if (value instanceof Date) return value.toISOString()
  return Array.isArray(value) ? value.join(', ') : ((value ?? null) as Value)
}

/** The fields of `after` that differ from `before`. */
export function changes(before: object, after: object): AuditDetails {
  const pairs = Object.entries(after)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]): [string, [Value, Value]] => [field, [plain(Reflect.get(before, field)), plain(value)]])
  return Object.fromEntries(pairs.filter(([, [old, now]]) => old !== now))
}
