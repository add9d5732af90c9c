import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Random } from '../../grader/kit/random'
import type { Counters, Site } from './site'
import { submitAndWait, type Attempt } from './student'
import type { SampleSubmission } from './workload'

const MEMORY_EVERY_MS = 2000
/** How long the last verdicts are awaited while none arrives. */
const STALLED_MS = 60_000

export interface Wave {
  attempts: Attempt[]
  seconds: number
  /** What the counters rose by while the wave was being sent. */
  used: Counters
  /** Submissions, of this wave or earlier ones, with no verdict at its end. */
  backlog: number
  peakMegabytes: number
}

/** Students who submit at their own moments, whether or not the server keeps up. */
export class Crowd {
  private readonly giveUp = new AbortController()
  private waiting = 0
  private sent = 0

  constructor(
    private readonly site: Site,
    private readonly random: Random,
  ) {
    setMaxListeners(0, this.giveUp.signal)
  }

  /** Each piece of work comes from the next student, at a uniformly random moment. Resolves when the time is up. */
  async wave(works: SampleSubmission[], seconds: number): Promise<Wave> {
    const { site } = this
    const moments = works.map(() => this.random.int(0, seconds * 1000)).sort((a, b) => a - b)
    const attempts = works.map((work): Attempt => ({ work }))
    let peakMegabytes = site.megabytes()
    const weighing = setInterval(() => (peakMegabytes = Math.max(peakMegabytes, site.megabytes())), MEMORY_EVERY_MS)
    const before = await site.counters()
    const start = performance.now()
    const until = (moment: number): Promise<void> => sleep(Math.max(0, start + moment - performance.now()))
    for (const [index, attempt] of attempts.entries()) {
      await until(moments[index])
      const token = site.tokens[this.sent++ % site.tokens.length]
      this.waiting++
      void submitAndWait(site.url, token, attempt, this.giveUp.signal).finally(() => this.waiting--)
    }
    await until(seconds * 1000)
    const backlog = this.waiting
    const used = await site.counters()
    clearInterval(weighing)
    for (const name of Object.keys(used) as (keyof Counters)[]) used[name] -= before[name]
    return { attempts, seconds, used, backlog, peakMegabytes }
  }

  /** Waits for the verdicts that are still due. */
  async settle(): Promise<void> {
    let [least, since] = [this.waiting, performance.now()]
    while (this.waiting > 0 && performance.now() - since < STALLED_MS) {
      await sleep(100)
      if (this.waiting < least) [least, since] = [this.waiting, performance.now()]
    }
  }

  leave(): void {
    this.giveUp.abort()
  }
}
