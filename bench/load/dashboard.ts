import { setTimeout as sleep } from 'node:timers/promises'
import { restAfter } from '../../ui/lib/refresh-pace'
import { ASSIGNMENT, COURSE } from './course'
import { call, listenTo } from './http'

/** The pace of `LiveRefresh`. */
const GAP_MS = 1500

export interface Dashboard {
  /** Milliseconds. NaN for one that failed. */
  refreshes: number[]
  close(): Promise<void>
}

/** Makes the requests of a teacher's open dashboard, with no browser to compete for the processor. */
export async function openDashboard(url: string, cookie: string): Promise<Dashboard> {
  const page = `${url}/courses/${COURSE}/dashboard?assignment=${ASSIGNMENT}`
  const { status } = await call(page, { cookie })
  if (status !== 200) throw new Error(`The dashboard answered ${status}`)
  const refreshes: number[] = []
  const closed = new AbortController()
  let stale = false
  const hangUp = listenTo(`${url}/api/v1/courses/${COURSE}/events`, { cookie }, () => (stale = true))

  async function keepFresh(): Promise<void> {
    while (!closed.signal.aborted) {
      let rest = 100
      if (stale) {
        stale = false
        await call(`${url}/api/v1/health`, {})
        const start = performance.now()
        const answer = await call(page, { cookie, rsc: '1', 'accept-encoding': 'gzip' })
        const taken = performance.now() - start
        refreshes.push(answer.status === 200 ? taken : NaN)
        rest = Math.max(GAP_MS - taken, restAfter(taken))
      }
      await sleep(rest, undefined, { signal: closed.signal }).catch(() => {})
    }
  }
  const running = keepFresh()
  return {
    refreshes,
    close() {
      hangUp()
      closed.abort()
      return running
    },
  }
}
