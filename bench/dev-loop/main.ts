// Prints how long a contributor waits: for `npm run dev`, for an edit to show, and for the unit tests.
// It edits two source files, and puts them back at the end.
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium, type Page } from 'playwright-core'
import type { Cleanup } from '../../server/base/cleanup'
import { chromiumPath } from '../../tests/support/programs'
import { table } from '../grading/markdown'
import { interruptible } from '../load/interruptible'
import { describeMachine } from '../load/machine'
import { PATIENCE_MS, startDev, type DevProcess } from './dev-process'

/** The largest page, with a component of its own. */
const PAGE = '/courses/sample/assignments/static-dictionaries/exercises/static-dictionaries/fks'
const COMPONENT = 'ui/workbench/panes.tsx'
const SERVER_FILE = 'server/operations/worker/worker.ts'
const COMPONENT_EDITS = 5
const PAUSE_BETWEEN_EDITS_MS = 1000
const EDIT_TARGET_MS = 3000
const UNIT_TARGET_MS = 20_000

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Returns the function that edits the file. `cleanup` restores it. */
function editable(cleanup: Cleanup, path: string): (change: (original: string) => string) => void {
  const original = readFileSync(path, 'utf8')
  cleanup.add(() => writeFileSync(path, original))
  return (change) => writeFileSync(path, change(original))
}

async function signIn(cleanup: Cleanup, link: string): Promise<Page> {
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ['--disable-gpu'],
    handleSIGINT: false,
  })
  cleanup.add(() => browser.close())
  const page = await browser.newPage({ baseURL: new URL(link).origin, viewport: { width: 1440, height: 900 } })
  page.setDefaultTimeout(PATIENCE_MS)
  await page.goto(link)
  await page.locator('body[data-hydrated]').waitFor()
  await page.locator('main button[type=submit]:not([name=locale])').click()
  await page.waitForURL((url) => !url.pathname.startsWith('/sign-in'))
  return page
}

async function openExercise(page: Page): Promise<void> {
  await page.goto(PAGE)
  await page.locator('.monaco-editor').first().waitFor()
}

async function awaitRestart(dev: DevProcess, page: Page): Promise<void> {
  await dev.printed(/the edited worker/)
  await dev.printed(/running again/)
  const response = await page.request.get(PAGE, { timeout: PATIENCE_MS, maxRedirects: 0 })
  if (!response.ok()) throw new Error(`After the restart, the page answered ${response.status()}`)
}

async function measureDev(cleanup: Cleanup) {
  const editComponent = editable(cleanup, COMPONENT)
  const editServer = editable(cleanup, SERVER_FILE)

  const begun = performance.now()
  const dev = await startDev(cleanup)
  const [, link] = await dev.printed(/Sample student .*\n +(\S+)\n/)
  const start = performance.now() - begun

  const page = await signIn(cleanup, link)
  const firstPage = await timed(() => openExercise(page))

  const edits: number[] = []
  for (let edit = 0; edit < COMPONENT_EDITS; edit++) {
    await sleep(PAUSE_BETWEEN_EDITS_MS)
    editComponent((text) => text.replaceAll('className=', `data-edit="${edit}" className=`))
    edits.push(await timed(() => page.waitForFunction(`document.querySelector('[data-edit="${edit}"]')`)))
  }

  editServer((text) => `${text}\nconsole.log('the edited worker')\n`)
  const restart = await timed(() => awaitRestart(dev, page))
  return { start, firstPage, edits: edits.sort((a, b) => a - b), restart }
}

function runUnitTests(): void {
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'unit']
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`The unit tests failed:\n${stdout}${stderr}`)
}

const under = (ms: number, target: number): string => `< ${target}: ${ms < target ? 'met' : '**missed**'}`

if (!chromiumPath()) process.exit(2)
const machine = describeMachine()
const { start, firstPage, edits, restart } = await interruptible(measureDev)
const unit = await timed(runUnitTests)
const median = edits[Math.floor(edits.length / 2)]
const slowest = edits.at(-1)!

const rows = [
  ['`npm run dev` prints its links, on a new data folder', start, ''],
  ['The exercise page shows its editor for the first time', firstPage, ''],
  [`An edit to a component shows, median of ${COMPONENT_EDITS}`, median, under(median, EDIT_TARGET_MS)],
  ['The slowest of these edits', slowest, under(slowest, EDIT_TARGET_MS)],
  ['An edit to the worker runs, and the page answers again', restart, ''],
  ['The unit project', unit, under(unit, UNIT_TARGET_MS)],
]
console.log(`${machine}\n\n${table(['Wait', 'ms', 'Target, ms'], rows)}`)
