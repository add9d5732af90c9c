import { requireRole, visibleEnrolments, type Actor, type CourseAccess } from '../../people/access'
import type { Context } from '../../base/context'
import { MINUTE } from '../../base/time'
import { peopleConcerned } from '../../base/events/event'

const KEEP_ALIVE = 20_000
/** The browser then reconnects, and its rights are checked again. */
const LIFETIME = 5 * MINUTE
const MAX_UNREAD_EVENTS = 10_000

async function audience(ctx: Context, access: CourseAccess): Promise<(userId: string) => boolean> {
  if (!access.isStaff) return (userId) => userId === access.actor.id
  if (!access.sectionIds) return () => true
  const visible = await ctx.db.enrolment.findMany({ where: visibleEnrolments(access), select: { userId: true } })
  const ids = new Set([access.actor.id, ...visible.map(({ userId }) => userId)])
  return (userId) => ids.has(userId)
}

/**
 * Server-sent events: `ready` when the stream is listening, so whatever was fetched before it may be stale; then
 * `submission` or `answer` with `{id, status}` for each change to work that the actor may see.
 */
export async function streamCourseEvents(
  ctx: Context,
  actor: Actor,
  ref: { course: string },
): Promise<ReadableStream<Uint8Array>> {
  const access = await requireRole(ctx, actor, ref.course, 'student')
  const concernsActor = await audience(ctx, access)
  let cancelled = false
  let release = () => {}

  return new ReadableStream({
    async start(stream) {
      const send = (text: string) => stream.enqueue(Buffer.from(`${text}\n\n`))
      const end = () => {
        release()
        if (!cancelled) stream.close()
        cancelled = true
      }
      const unsubscribe = await ctx.events.subscribe({
        courseId: access.course.id,
        userId: access.isStaff ? undefined : actor.id,
        end,
        event(event) {
          if (cancelled || !peopleConcerned(event).some(concernsActor)) return
          const { type, id, status } = event
          if ((stream.desiredSize ?? 0) < -MAX_UNREAD_EVENTS) end()
          else send(`event: ${type}\ndata: ${JSON.stringify({ id, status })}`)
        },
      })
      if (cancelled) return unsubscribe()
      const keepAlive = setInterval(() => send(':'), KEEP_ALIVE)
      const expiry = setTimeout(end, LIFETIME)
      release = () => {
        unsubscribe()
        clearInterval(keepAlive)
        clearTimeout(expiry)
      }
      send('retry: 1000\nevent: ready\ndata: {}')
    },
    cancel() {
      cancelled = true
      release()
    },
  })
}
