// The requests that a student's browser makes, with no browser to compete for the processor.
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { packageRoot } from '../../grader/package-root'
import { USER_HEADER } from '../../server/operations/api/authenticate'
import { paths } from '../../ui/lib/paths'
import { ASSIGNMENT, COURSE, PASSWORD, type Student } from './course'
import { call, download, listenTo } from './http'
import type { Attempt } from './student'
import type { SampleSubmission } from './workload'

const EDITOR_FILES = ['monaco.js', 'monaco.css', 'editor.worker.js', 'ts.worker.js']
/** The page's own pause between two requests for its state. */
const STATE_GAP_MS = 150
const DRAFTS_AND_RUNS = ['draft', 'draft', 'run', 'draft', 'draft', 'draft', 'run'] as const
const THINKING_MS = 800

const pageOf = (exercise: string): string => paths.exercise(COURSE, ASSIGNMENT, exercise)
const readBuilt = (path: string): string => readFileSync(join(packageRoot(), path), 'utf8')

/** Calls one of the workbench's routes. Resolves to its data, or to undefined for any failure. */
export async function ask<Data>(url: string, student: Student, route: string, body: object): Promise<Data | undefined> {
  const headers = { cookie: student.cookie, [USER_HEADER]: student.id, 'content-type': 'application/json' }
  const { status, text } = await call(`${url}/api/workbench/${route}`, headers, body)
  return status === 200 ? JSON.parse(text).data : undefined
}

export function codeOf({ exercise, language, source }: SampleSubmission): object {
  return { course: COURSE, assignment: ASSIGNMENT, exercise, language, source }
}

/** Opens the exercise, saves drafts, presses Run and then Submit. Fills `attempt` in as it goes. */
export async function workAndSubmit(url: string, student: Student, attempt: Attempt, giveUp: AbortSignal) {
  const { cookie } = student
  const code = codeOf(attempt.work)
  const steps: NonNullable<Attempt['steps']> = (attempt.steps = { page: [], draft: [], run: [] })
  async function step(name: keyof typeof steps, succeeds: () => Promise<unknown>): Promise<void> {
    const start = performance.now()
    steps[name].push((await succeeds()) ? performance.now() - start : Infinity)
  }

  await step('page', async () => (await download(url + pageOf(attempt.work.exercise), { cookie })).ok)
  await ask(url, student, 'state', code)
  let revision = 0
  for (const name of DRAFTS_AND_RUNS) {
    await sleep(THINKING_MS)
    await step(name, () => ask(url, student, name, name === 'draft' ? { ...code, revision: revision++ } : code))
  }

  const start = performance.now()
  attempt.sentAt = start
  const sent = await ask<{ id: string }>(url, student, 'submit', { ...code, idempotencyKey: randomUUID() })
  if (!sent) return void (attempt.refused = 0)
  attempt.acceptance = performance.now() - start

  let stale = false
  let wake = (): void => {}
  const hangUp = listenTo(`${url}/api/v1/courses/${COURSE}/events`, { cookie }, () => {
    stale = true
    wake()
  })
  while (!giveUp.aborted) {
    if (!stale) await new Promise<void>((resolve) => (wake = resolve))
    stale = false
    const state = await ask<{ submissions: { id: string; status: string }[] }>(url, student, 'state', code)
    if (state?.submissions.some(({ id, status }) => id === sent.id && status === 'done')) break
    stale ||= !state
    await sleep(STATE_GAP_MS)
  }
  hangUp()
  const graded = await ask<{ report: { verdict: string } | null }>(url, student, 'submission', sent)
  if (!graded?.report) return
  attempt.verdictAfter = performance.now() - start
  attempt.verdict = graded.report.verdict
}

/** What an empty cache must fetch for the sign-in page, the exercise's page and the editor. */
export async function listAssets(url: string, { cookie }: Student, exercise: string): Promise<string[]> {
  const pages = [await call(`${url}/sign-in`, {}), await call(url + pageOf(exercise), { cookie })]
  const built = pages.flatMap(({ text }) => text.match(/\/_next\/static\/[\w./~-]+\.(?:js|css|woff2)/g) ?? [])
  const version = readBuilt('public/monaco/version')
  return [...new Set(built), ...EDITOR_FILES.map((name) => `/monaco/${version}/${name}`)]
}

export function signInActionId(): string {
  type Actions = Record<string, { filename: string; exportedName: string }>
  const actions: Actions = JSON.parse(readBuilt('.next/server/server-reference-manifest.json')).node
  const isSignIn = (id: string): boolean =>
    actions[id].filename === 'app/sign-in/actions.ts' && actions[id].exportedName === 'signIn'
  return Object.keys(actions).find(isSignIn)!
}

/** Signs in by password and opens an exercise, with an empty cache. Resolves to whether the editor has arrived. */
export async function signInAndOpen(
  url: string,
  student: Student,
  exercise: string,
  { actionId, assets }: { actionId: string; assets: string[] },
): Promise<boolean> {
  if (!(await download(`${url}/sign-in`, {})).ok) return false
  const form = [{ email: student.email, password: PASSWORD, next: pageOf(exercise) }]
  // The answer to the form holds the page that it leads to.
  const { cookie, ok } = await download(`${url}/sign-in`, { origin: url, 'next-action': actionId }, form)
  if (!ok || !cookie) return false
  for (const asset of assets) if (!(await download(url + asset, {})).ok) return false
  const place = { course: COURSE, assignment: ASSIGNMENT, exercise }
  return (await ask(url, { ...student, cookie }, 'state', place)) !== undefined
}
