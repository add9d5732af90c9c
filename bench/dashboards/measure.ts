import { setTimeout } from 'node:timers/promises'
import { SESSION_COOKIE, startSession } from '../../server/people/accounts/sessions'
import { withCleanup, type Cleanup } from '../../server/base/cleanup'
import { openContext } from '../../server/operations/context/open'
import { silentLog } from '../../tests/support/data-folder'
import { startPostgresql } from '../../tests/support/postgresql'
import { startServer } from '../../tests/support/server'
import { median } from '../grading/measure'
import { childrenCpu } from './cpu'
import { COURSE, seed, type Seeded } from './seed'

const ROUNDS = 5
const MAX_COMPARISON_MS = 120_000

export interface Timing {
  name: string
  isExport: boolean
  /** The median, in milliseconds. */
  wall: number
  /** The mean. */
  cpu: number
}

export interface Measurement {
  students: number
  submissions: number
  /** In the assignment whose dashboard is measured. */
  shown: number
  timings: Timing[]
  /** The first similarity report: until it was ready, and the slowest health check meanwhile. */
  comparison: { wall: number; slowestAnswer: number }
}

interface Site extends Seeded {
  /** Fails unless the answer is a 200. */
  get(path: string): Promise<{ text: string; wall: number }>
}

async function openSite(cleanup: Cleanup, students: number): Promise<Site & { submissions: number; shown: number }> {
  const postgresql = await startPostgresql()
  cleanup.add(postgresql.stop)
  const { token, ...seeded } = await withCleanup(async (inner) => {
    const storage = { databaseUrl: postgresql.url }
    const { ctx } = await openContext(inner, { storage, log: silentLog })
    const made = await seed(ctx, students)
    return {
      ...made,
      token: (await startSession(ctx, made.teacherId, 'link')).token,
      submissions: await ctx.db.submission.count(),
      shown: await ctx.db.submission.count({ where: { item: { assignment: { slug: made.assignment } } } }),
    }
  })
  const server = await startServer({ databaseUrl: postgresql.url, args: ['--no-sample', '--workers', '0'] })
  cleanup.add(server.stop)
  async function get(path: string): Promise<{ text: string; wall: number }> {
    const start = performance.now()
    const headers = { cookie: `${SESSION_COOKIE}=${token}` }
    const response = await fetch(server.url + path, { headers, redirect: 'manual' })
    const text = await response.text()
    if (response.status !== 200) throw new Error(`${path} answered ${response.status}.\n${server.output()}`)
    return { text, wall: performance.now() - start }
  }
  return { ...seeded, get }
}

/** Asks as the page does, once a second, until it lists a pair. */
async function firstComparison({ get }: Site, path: string): Promise<Measurement['comparison'] & { pair: string }> {
  const start = performance.now()
  let slowestAnswer = 0
  while (performance.now() - start < MAX_COMPARISON_MS) {
    const pair = /href="([^"]*\/similarity\/pair[^"]*)"/.exec((await get(path)).text)?.[1]
    if (pair) return { wall: performance.now() - start, slowestAnswer, pair: pair.replaceAll('&amp;', '&') }
    for (const until = performance.now() + 1000; performance.now() < until; await setTimeout(20)) {
      slowestAnswer = Math.max(slowestAnswer, (await get('/api/v1/health')).wall)
    }
  }
  throw new Error('The similarity report listed no pair.')
}

/** `proof` must be in every answer, so that an empty page cannot pass for a fast one. */
async function time({ get }: Site, name: string, path: string, proof: string): Promise<Timing> {
  await get(path)
  const cpu = childrenCpu()
  const walls: number[] = []
  for (let round = 0; round < ROUNDS; round++) {
    const { text, wall } = await get(path)
    if (!text.includes(proof)) throw new Error(`${path} lacks "${proof}".`)
    walls.push(wall)
  }
  return { name, isExport: path.endsWith('.csv'), wall: median(walls), cpu: (childrenCpu() - cpu) / ROUNDS }
}

export function measure(students: number): Promise<Measurement> {
  return withCleanup(async (cleanup) => {
    const site = await openSite(cleanup, students)
    const { assignment, exercise, sectionId: section, submissions, shown } = site
    const dashboard = (path: string, more: Record<string, string> = {}): string =>
      `/courses/${COURSE}/dashboard${path}?${new URLSearchParams({ assignment, ...more })}`
    const similarity = dashboard('/similarity', { exercise })
    await site.get(dashboard(''))
    const { pair, ...comparison } = await firstComparison(site, similarity)

    const student = 'Synthetic Student'
    const pages = [
      ['Overview', dashboard(''), student],
      ['Overview, a search', dashboard('', { search: 'student 19' }), `${student} 19`],
      ['Overview, one section', dashboard('', { section }), student],
      ['Mistakes', dashboard('/mistakes'), 'A synthetic failure.'],
      ['Who needs help', dashboard('/help'), student],
      ['Statistics', dashboard('/statistics'), '<figure'],
      ['Similarity', similarity, student],
      ['Similarity, a pair', pair, 'id="left-1"'],
      ['Grades', `/courses/${COURSE}/grades`, student],
      ['Export', `/api/v1/courses/${COURSE}/gradebook.csv`, `${student} ${students},`],
    ]
    const timings: Timing[] = []
    for (const [name, path, proof] of pages) timings.push(await time(site, name, path, proof))
    return { students, submissions, shown, timings, comparison }
  })
}
