import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Random } from '../../grader/kit/random'
import { figure, section, table } from '../grading/markdown'
import { median } from '../grading/measure'
import type { Workload } from '../grading/workload'
import { ask, codeOf, listAssets, signInActionId, signInAndOpen, workAndSubmit } from './browser'
import { atRandomMoments, type Crowd, type Wave } from './crowd'
import { isBehind, rampReport } from './ramp-report'
import { costRows, HEAD, none, outcomeRows, p95, percentile, plain, spread, under, waveNotes } from './report'
import type { Site } from './site'
import { ASSUMED_START_MS } from './start'
import { submitAndWait, type Attempt } from './student'
import { LANGUAGES, mixOfWork, pickWork, VERDICTS, type Kind } from './workload'

export interface Stage {
  /** The database's name. */
  title: string
  site: Site
  crowd: Crowd
  random: Random
  exercises: Workload[]
  /** The milliseconds of one start of `node -e 0`. */
  start: number
  /** The share of each scenario's students and seconds that is run. */
  size: number
  /** The first scenario's, at full size. */
  students: number
  seconds: number
}

/** A time of the targets, on this machine. */
const scaled = ({ start }: Stage, time: number): number => (time * start) / ASSUMED_START_MS
const countOf = ({ size }: Stage, count: number): number => Math.max(1, Math.round(count * size))
const secondsOf = (stage: Stage, seconds: number): number => scaled(stage, seconds * stage.size)

function send(stage: Stage, count: number, seconds: number, behaviour = submitAndWait): Promise<Wave> {
  const works = mixOfWork(stage.exercises, countOf(stage, count), stage.random)
  return stage.crowd.whole(works, secondsOf(stage, seconds), behaviour)
}

const sizeOf = ({ attempts, seconds }: Wave): string => `${attempts.length} submissions in ${figure(seconds)} s`

async function deadline(stage: Stage): Promise<string> {
  const wave = await send(stage, stage.students, stage.seconds)
  const rows = [
    under('Verdict, 95th percentile', p95(wave, 'verdictAfter'), scaled(stage, 2000), 'ms'),
    under('Acceptance, 95th percentile', p95(wave, 'acceptance'), scaled(stage, 150), 'ms'),
    ...costRows(wave, stage.start, { all: 3, server: 1 }),
    plain('Idle cores while submissions wait', figure(wave.idleCores)),
    ...outcomeRows(wave),
  ]
  return section(`${stage.title}: a deadline, ${sizeOf(wave)}`, table(HEAD, rows), ...waveNotes(wave))
}

async function rush(stage: Stage): Promise<string> {
  const wave = await send(stage, 1000, 30)
  const first = Math.min(...wave.attempts.map(({ sentAt }) => sentAt!))
  const last = Math.max(...wave.attempts.map(({ sentAt, verdictAfter }) => sentAt! + (verdictAfter ?? Infinity)))
  const rows = [
    under('Acceptance, 95th percentile', p95(wave, 'acceptance'), scaled(stage, 1000), 'ms'),
    // A quarter of a core stands for none: the clock's ticks and each commit's wait for the disk make up some.
    under('Idle cores while submissions wait', wave.idleCores || 0, 0.25, 'cores'),
    under('From the first submission to the last verdict', (last - first) / 1000, secondsOf(stage, 60), 's'),
    ...costRows(wave, stage.start),
    ...outcomeRows(wave),
  ]
  return section(`${stage.title}: a rush, ${sizeOf(wave)}`, table(HEAD, rows), ...waveNotes(wave))
}

async function wholeClass(stage: Stage): Promise<string> {
  const wave = await send(stage, 120, 30, workAndSubmit)
  const timesOf = (name: 'page' | 'draft' | 'run'): number[] => wave.attempts.flatMap(({ steps }) => steps![name])
  const row = (name: string, time: number): string[] => plain(`${name}, 95th percentile`, `${figure(time)} ms`)
  const failed = [...timesOf('page'), ...timesOf('draft'), ...timesOf('run')].filter((time) => time === Infinity)
  const rows = [
    row('The page', percentile(timesOf('page'), 0.95)),
    row('A draft', percentile(timesOf('draft'), 0.95)),
    row('Run', percentile(timesOf('run'), 0.95)),
    row('Acceptance', p95(wave, 'acceptance')),
    row('Verdict', p95(wave, 'verdictAfter')),
    ...costRows(wave, stage.start),
    none('Failed pages, drafts and runs', failed.length),
    ...outcomeRows(wave),
  ]
  return section(`${stage.title}: a class at work, ${sizeOf(wave)}`, table(HEAD, rows), ...waveNotes(wave))
}

async function signIn(stage: Stage): Promise<string> {
  const { site, crowd, random, exercises } = stage
  const count = countOf(stage, 300)
  const seconds = secondsOf(stage, 60)
  const built = { actionId: signInActionId(), assets: await listAssets(site.url, site.students[0], exercises[0].id) }
  const waits: Promise<number>[] = []
  const submits: Attempt[] = []
  const verdicts: Promise<void>[] = []
  const givenUp = new AbortController()
  setMaxListeners(0, givenUp.signal)
  const submitting = setInterval(
    () => {
      const attempt = { work: pickWork(random.pick(exercises), 'right', random.pick(LANGUAGES), random) }
      submits.push(attempt)
      verdicts.push(submitAndWait(site.url, crowd.nextStudent(), attempt, givenUp.signal))
    },
    scaled(stage, 1000),
  )

  const start = performance.now()
  let lastArrival = start
  await atRandomMoments(random, count, seconds, (index) => {
    const began = performance.now()
    const opening = signInAndOpen(site.url, crowd.nextStudent(), exercises[index % exercises.length].id, built)
    waits.push(opening.then((ok) => (ok ? (lastArrival = performance.now()) - began : Infinity)))
  })
  const times = await Promise.all(waits)
  clearInterval(submitting)
  await Promise.race([Promise.all(verdicts), sleep(60_000, undefined, { ref: false })])
  givenUp.abort()

  const failed = times.filter((time) => time === Infinity).length
  const slowestSubmit = percentile(
    submits.map(({ acceptance }) => acceptance),
    1,
  )
  const rows = [
    under('All have the editor after', failed ? Infinity : (lastArrival - start) / 1000, secondsOf(stage, 75), 's'),
    under(`The slowest of ${submits.length} Submits by others`, slowestSubmit, scaled(stage, 1000), 'ms'),
    none('Failed', failed),
  ]
  return section(
    `${stage.title}: ${count} students sign in by password in ${figure(seconds)} s`,
    table(HEAD, rows),
    `From the sign-in page to the editor, median / 99th percentile / slowest: ${spread(times)} ms.`,
  )
}

/** In each round ten students press Run on an endless loop at once, and a moment later one on a right solution. */
async function run(stage: Stage): Promise<string> {
  const { site, crowd, random, exercises } = stage
  let unexpected = 0
  async function press(kind: Kind, round: number): Promise<number> {
    const work = pickWork(exercises[round % exercises.length], kind, random.pick(LANGUAGES), random)
    const start = performance.now()
    const report = await ask<{ verdict: string }>(site.url, crowd.nextStudent(), 'run', codeOf(work))
    if (report?.verdict !== VERDICTS[kind]) unexpected++
    return performance.now() - start
  }
  const alone: number[] = []
  const behind: number[] = []
  for (let round = 0; round < countOf(stage, 6); round++) {
    alone.push(await press('right', round))
    const endless = Array.from({ length: 10 }, () => press('endless', round))
    await sleep(scaled(stage, 20))
    behind.push(await press('right', round))
    await Promise.all(endless)
  }
  const rows = [
    under(`Behind ten endless ones, the slowest of ${behind.length}`, Math.max(...behind), scaled(stage, 300), 'ms'),
    plain('Behind ten endless ones, the median', `${figure(median(behind))} ms`),
    plain('Alone, the median', `${figure(median(alone))} ms`),
    none('Unexpected verdicts', unexpected),
  ]
  return section(`${stage.title}: a right Run`, table(HEAD, rows))
}

/** Submissions a second. */
const RAMP = [8, 10, 13, 16, 20, 25, 32, 40, 50, 64, 80]

export async function risingRate({ title, site, crowd, random, exercises }: Stage, seconds: number): Promise<string> {
  const waves: Wave[] = []
  for (const rate of RAMP) {
    waves.push(await crowd.step(mixOfWork(exercises, rate * seconds, random), seconds))
    if (waves.length >= 2 && waves.slice(-2).every(isBehind)) break
  }
  await crowd.settle()
  return rampReport(title, waves, site.workers)
}

export const scenarios = { deadline, rush, class: wholeClass, 'sign-in': signIn, run }
