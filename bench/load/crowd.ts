import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Random } from '../../grader/kit/random'
import type { Student } from './course'
import { idleTime } from './processes'
import type { Counters, Site } from './site'
import { submitAndWait, type Attempt } from './student'
import type { SampleSubmission } from './workload'

const MEMORY_EVERY_MS = 2000
const IDLE_EVERY_MS = 250
/** How long the last verdicts are awaited while none arrives. */
const STALLED_MS = 60_000

export interface Wave {
  attempts: Attempt[]
  seconds: number
  /** What the counters rose by during the wave. */
  used: Counters
  /** Submissions, of this wave or earlier ones, with no verdict when the last was sent. */
  backlog: number
  peakMegabytes: number
  /** The mean over the time in which submissions waited for a worker. NaN if none ever did. */
  idleCores: number
}

type Behaviour = (url: string, student: Student, attempt: Attempt, giveUp: AbortSignal) => Promise<void>

/** Starts each piece of work at a uniformly random moment, and resolves when the time is up. */
export async function atRandomMoments(random: Random, count: number, seconds: number, begin: (index: number) => void) {
  const moments = Array.from({ length: count }, () => random.int(0, Math.round(seconds * 1000))).sort((a, b) => a - b)
  const start = performance.now()
  const until = (moment: number): Promise<void> => sleep(Math.max(0, start + moment - performance.now()))
  for (const [index, moment] of moments.entries()) {
    await until(moment)
    begin(index)
  }
  await until(seconds * 1000)
}

/** Students who submit at their own moments, whether or not the server keeps up. */
export class Crowd {
  private readonly giveUp = new AbortController()
  private readonly unfinished = new Set<Attempt>()
  private called = 0

  constructor(
    private readonly site: Site,
    private readonly random: Random,
  ) {
    setMaxListeners(0, this.giveUp.signal)
  }

  nextStudent(): Student {
    return this.site.students[this.called++ % this.site.students.length]
  }

  /** Measures until the last verdict, so that what was used can be divided among the submissions. */
  whole(works: SampleSubmission[], seconds: number, behaviour: Behaviour = submitAndWait): Promise<Wave> {
    return this.wave(works, seconds, behaviour, () => this.settle())
  }

  /** Measures until the time is up, and leaves its backlog to the next. */
  step(works: SampleSubmission[], seconds: number): Promise<Wave> {
    return this.wave(works, seconds, submitAndWait, async () => {})
  }

  /** Waits for the verdicts that are still due. */
  async settle(): Promise<void> {
    let [least, since] = [this.unfinished.size, performance.now()]
    while (this.unfinished.size > 0 && performance.now() - since < STALLED_MS) {
      await sleep(100)
      if (this.unfinished.size < least) [least, since] = [this.unfinished.size, performance.now()]
    }
  }

  leave(): void {
    this.giveUp.abort()
  }

  private async wave(works: SampleSubmission[], seconds: number, behaviour: Behaviour, end: () => Promise<void>) {
    const { site } = this
    const attempts = works.map((work): Attempt => ({ work }))
    let peakMegabytes = site.megabytes()
    const weighing = setInterval(() => (peakMegabytes = Math.max(peakMegabytes, site.megabytes())), MEMORY_EVERY_MS)
    const stopWatching = this.watchIdleCores()
    const before = await site.counters()
    await atRandomMoments(this.random, attempts.length, seconds, (index) => {
      const attempt = attempts[index]
      this.unfinished.add(attempt)
      void behaviour(site.url, this.nextStudent(), attempt, this.giveUp.signal).finally(() =>
        this.unfinished.delete(attempt),
      )
    })
    const backlog = this.unfinished.size
    await end()
    const used = await site.counters()
    clearInterval(weighing)
    for (const name of Object.keys(used) as (keyof Counters)[]) used[name] -= before[name]
    return { attempts, seconds, used, backlog, peakMegabytes, idleCores: stopWatching() }
  }

  /** Counts an interval if at both its ends more submissions were unanswered than twice the workers. */
  private watchIdleCores(): () => number {
    const sample = () => ({
      at: performance.now(),
      idle: idleTime(),
      waiting: [...this.unfinished].filter(({ sentAt }) => sentAt).length > 2 * this.site.workers,
    })
    let last = sample()
    let idle = 0
    let clock = 0
    const timer = setInterval(() => {
      const now = sample()
      if (last.waiting && now.waiting) {
        idle += now.idle - last.idle
        clock += now.at - last.at
      }
      last = now
    }, IDLE_EVERY_MS)
    return () => {
      clearInterval(timer)
      return idle / clock
    }
  }
}
