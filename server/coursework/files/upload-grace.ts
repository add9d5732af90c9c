// The time that an upload takes makes nobody late. An answer that is handed in right after its upload counts from the
// moment at which all of it was fixed: every file's content by its ticket, and the text by a saved draft. In a
// timed exam, a promise of the whole answer takes the draft's place.
import type { StoredFile } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { MINUTE } from '../../base/time'
import type { FoundItem } from '../assignments/find-assignment'
import { phaseAt, type Terms } from '../assignments/terms'
import { hasPromise } from './promised-answer'
import { TICKET_LIFE } from './tickets'

/** To look at the pages, and put them in order. */
const AFTER_UPLOAD = 5 * MINUTE

function isDeadlineBetween(terms: Terms, earlier: Date, later: Date): boolean {
  if (phaseAt(terms, earlier) === 'closed') return false
  return phaseAt(terms, later) === 'closed' || terms.daysLate(earlier) < terms.daysLate(later)
}

/** The actor's uploads that have only just ended and are in no version yet, with a deadline between their start and now. */
async function uploadsInGrace(ctx: Context, { access, item, terms }: FoundItem, now: Date): Promise<string[]> {
  const ago = (time: number): Date => new Date(now.getTime() - time)
  if (access.isStaff || !['late', 'closed'].includes(phaseAt(terms, now))) return []
  const files = await ctx.db.storedFile.findMany({
    where: {
      itemId: item.id,
      uploaderId: access.actor.id,
      begunAt: { gte: ago(TICKET_LIFE) },
      storedAt: { gte: ago(AFTER_UPLOAD) },
      pages: { none: {} },
    },
  })
  return files.filter(({ begunAt }) => isDeadlineBetween(terms, begunAt, now)).map(({ id }) => id)
}

/** Whether the actor could hand in an answer now that counts from before a deadline. */
export async function isInGrace(ctx: Context, found: FoundItem): Promise<boolean> {
  const { access, item, terms } = found
  if (access.course.archivedAt || (await uploadsInGrace(ctx, found, ctx.now())).length === 0) return false
  return !terms.exam || hasPromise(ctx, item.id, access.actor.id)
}

/** When an answer with these files counts as received. `restFixedAt` is when all else of it was on the server. */
export async function countsFrom(
  ctx: Context,
  found: FoundItem,
  files: StoredFile[],
  restFixedAt: Date,
  receivedAt: Date,
): Promise<Date> {
  const inGrace = await uploadsInGrace(ctx, found, receivedAt)
  if (!files.some(({ id }) => inGrace.includes(id))) return receivedAt
  const fixedAt = new Date(Math.max(restFixedAt.getTime(), ...files.map(({ begunAt }) => begunAt.getTime())))
  return isDeadlineBetween(found.terms, fixedAt, receivedAt) ? fixedAt : receivedAt
}
