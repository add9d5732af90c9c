import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { packageRoot } from '../../grader/package-root'
import type { TestServer } from '../../tests/support/server'
import { COURSE } from '../dashboards/seed'
import type { Course } from './course'

const MAX_COMPARISON_MS = 300_000

/** For the environment of a measured process. */
export const PROBE_OPTIONS = `--expose-gc --import=${new URL('probe.js', import.meta.url)}`

/** In bytes, after a collection. A heap includes what lies outside it: buffers, and the memory of WebAssembly. */
export interface Memory {
  mainHeap: number
  /** Of the other threads, of which the database's is one. */
  threadHeap: number
  resident: number
}

export async function memoryOf(server: TestServer): Promise<Memory> {
  const before = server.output().length
  const reports = () =>
    [
      ...server
        .output()
        .slice(before)
        .matchAll(/^probe (.*)\n/gm),
    ].map(([, json]) => JSON.parse(json))
  process.kill(server.pid, 'SIGUSR2')
  for (const deadline = Date.now() + 60_000; reports().length < 2; await sleep(500)) {
    if (Date.now() > deadline) throw new Error(`The database's thread did not report.\n${server.output()}`)
  }
  const heapOf = (isMainThread: boolean): number =>
    reports()
      .filter((report) => report.isMainThread === isMainThread)
      .reduce((sum, { heapUsed, external }) => sum + heapUsed + external, 0)
  return { mainHeap: heapOf(true), threadHeap: heapOf(false), resident: reports().at(-1).rss }
}

async function dashboardPage(server: TestServer, course: Course, path: string): Promise<string> {
  const query = new URLSearchParams({ assignment: course.assignment, ...(path && { exercise: course.exercise }) })
  const url = `${server.url}/courses/${COURSE}/dashboard${path}?${query}`
  const response = await fetch(url, { headers: { cookie: course.cookie }, redirect: 'manual' })
  if (response.status !== 200) throw new Error(`${url} answered ${response.status}.\n${server.output()}`)
  return response.text()
}

export async function refreshDashboard(server: TestServer, course: Course): Promise<void> {
  const page = await dashboardPage(server, course, '')
  if (!page.includes('Synthetic Student')) throw new Error('The dashboard lists no student.')
}

export interface Comparison {
  /** Infinite if it did not end. */
  seconds: number
  /** What the page showed meanwhile. */
  percents: number[]
}

/** Asks as the page does, a second after each answer, until it lists a pair. */
export async function awaitSimilarity(server: TestServer, course: Course): Promise<Comparison> {
  const percents: number[] = []
  for (const start = performance.now(); performance.now() - start < MAX_COMPARISON_MS; await sleep(1000)) {
    const page = await dashboardPage(server, course, '/similarity')
    if (/href="[^"]*\/similarity\/pair/.test(page)) return { seconds: (performance.now() - start) / 1000, percents }
    const percent = /role="progressbar"[^>]*aria-valuenow="(\d+)"/.exec(page)?.[1]
    if (percent) percents.push(Number(percent))
  }
  return { seconds: Infinity, percents }
}

/** The most memory that a run of `pigeonhole` had resident, all threads together. */
export async function peakOf(args: string[], databaseUrl = ''): Promise<number> {
  const env = { ...process.env, DATABASE_URL: databaseUrl, NODE_OPTIONS: PROBE_OPTIONS }
  const bin = join(packageRoot(), 'bin', 'pigeonhole.js')
  const { stderr } = await promisify(execFile)(process.execPath, [bin, ...args], { env })
  return Number(/^peak (\d+)$/m.exec(stderr)![1])
}
