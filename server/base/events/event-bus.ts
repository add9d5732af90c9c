import type pg from 'pg'
import { AppError } from '../errors'
import { EVENT_CHANNEL, type EventBus, type Listener } from './event'

/** One connection listens for the whole process, from the first subscription on. */
export function createEventBus(pool: pg.Pool): EventBus {
  const listeners = new Set<Listener>()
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
      for (const listener of listeners) listener.end()
      listeners.clear()
    }
    client.on('error', end)
    client.on('notification', ({ channel, payload }) => {
      if (channel !== EVENT_CHANNEL || !payload) return
      const event = JSON.parse(payload)
      for (const listener of listeners) listener.event(event)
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
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    async close() {
      closed = true
      const end = await listening?.catch(() => undefined)
      end?.()
    },
  }
}
