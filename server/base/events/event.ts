import type { SubmissionStatus } from '../../../prisma/generated/client'
import type { Client } from '../database/client'

export const EVENT_CHANNEL = 'pigeonhole_events'

/** Says only what changed. Listeners fetch the rest through a use case, which decides what they may see. */
export interface SubmissionEvent {
  /** `answer` is a written one. Only a team's is announced, since only it can change without its reader. */
  type: 'submission' | 'answer'
  courseId: string
  /** Who sent it. */
  userId: string | null
  /** Of the team whose work it is. They hear of it in the sender's place. */
  memberIds?: string[] | null
  id: string
  status: SubmissionStatus
}

export function peopleConcerned({ userId, memberIds }: SubmissionEvent): string[] {
  return memberIds ?? (userId ? [userId] : [])
}

export interface Listener {
  courseId: string
  /** Without one, it hears of everybody in the course. */
  userId?: string
  event(event: SubmissionEvent): void
  /** Events may be missed from here on: the database went away, or the server is stopping. */
  end(): void
}

export interface EventBus {
  /** Resolves, once it is listening, to the function that unsubscribes. */
  subscribe(listener: Listener): Promise<() => void>
  close(): Promise<void>
}

/** The payload of a `pg_notify` on `EVENT_CHANNEL`, for a statement that announces its own change. */
export function submissionEvent(
  { courseId, userId, memberIds, id }: Omit<SubmissionEvent, 'type' | 'status'>,
  status: SubmissionStatus,
): string {
  return JSON.stringify({ type: 'submission', courseId, userId, memberIds, id, status } satisfies SubmissionEvent)
}

/** Reaches every server when the current transaction commits. */
export async function publish(ctx: Client, event: SubmissionEvent): Promise<void> {
  await ctx.db.$executeRaw`select pg_notify(${EVENT_CHANNEL}, ${JSON.stringify(event)})`
}
