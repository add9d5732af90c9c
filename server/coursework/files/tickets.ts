// An upload takes time, and one that was begun before a deadline should count as in time. But a request can be opened
// early and filled in later. So the sender first states the file's digest, and gets a signed ticket with the time. The
// ticket holds for that content alone, and outlasts a proxy that buffers the body, a line of other uploads and a retry.
import { createHmac, timingSafeEqual } from 'node:crypto'
import type { Context } from '../../base/context'
import { MINUTE } from '../../base/time'

export const TICKET_LIFE = 30 * MINUTE

export interface Ticket {
  issuedAt: Date
  /** In hexadecimal. */
  sha256: string
}

interface Holder {
  userId: string
  itemId: string
}

export function writeTicket(ctx: Context, { userId, itemId }: Holder, { issuedAt, sha256 }: Ticket): string {
  const statement = `${issuedAt.getTime()}.${sha256}`
  const signature = createHmac('sha256', ctx.seedSecret).update(`upload ${userId} ${itemId} ${statement}`)
  return `${statement}.${signature.digest('hex')}`
}

/** Null for one that has run out or is not this holder's. The upload is then one without a ticket. */
export function readTicket(ctx: Context, holder: Holder, text = ''): Ticket | null {
  const parts = /^(\d{1,15})\.([\da-f]{64})\.[\da-f]{64}$/.exec(text)
  if (!parts) return null
  const ticket = { issuedAt: new Date(Number(parts[1])), sha256: parts[2] }
  const expected = writeTicket(ctx, holder, ticket)
  if (expected.length !== text.length || !timingSafeEqual(Buffer.from(expected), Buffer.from(text))) return null
  return ctx.now().getTime() - ticket.issuedAt.getTime() <= TICKET_LIFE ? ticket : null
}
