import type pg from 'pg'
import { AppError } from '../errors'
import { EVENT_CHANNEL, peopleConcerned, type EventBus, type Listener, type SubmissionEvent } from './event'

const topicOf = (courseId: string, userId: string = ''): string => `${courseId} ${userId}`

/** One connection listens for the whole process, from the first subscription on. */
export function createEventBus(pool: pg.Pool): EventBus {
  /** By topic, so that an event visits only those whom it concerns. */
  const listeners = new Map<string, Set<Listener>>()
  let listening: Promise<() => void> | undefined
  let closed = false

  async function listen(): Promise<() => void> {
    const client = await pool.connect()
    let ended = false
    const end = () => {
      if (ended) return
      ended = true
      listening = undefined
      client.release(true)
      const all = [...listeners.values()].flatMap((ofTopic) => [...ofTopic])
      listeners.clear()
      for (const listener of all) listener.end()
    }
    client.on('error', end)
    client.on('notification', ({ channel, payload }) => {
      if (channel !== EVENT_CHANNEL || !payload) return
      const event: SubmissionEvent = JSON.parse(payload)
      const personal = peopleConcerned(event).map((userId) => topicOf(event.courseId, userId))
      for (const topic of [...personal, topicOf(event.courseId)]) {
        for (const listener of listeners.get(topic) ?? []) listener.event(event)
      }
    })
    await client.query(`listen ${EVENT_CHANNEL}`).catch((error) => {
      end()
      throw error
    })
    return end
  }

  return {
    async subscribe(listener) {
      if (closed) throw new AppError('unavailable', 'The server is stopping.')
      await (listening ??= listen().catch((error) => {
        listening = undefined
        throw error
      }))
      const topic = topicOf(listener.courseId, listener.userId)
      listeners.set(topic, (listeners.get(topic) ?? new Set<Listener>()).add(listener))
      return () => {
        listeners.get(topic)?.delete(listener)
        if (listeners.get(topic)?.size === 0) listeners.delete(topic)
      }
    },
    async close() {
      closed = true
      const end = await listening?.catch(() => undefined)
      end?.()
    },
  }
}
