// A tests.py becomes an ordinary exercise: a checker with a check for each test, and a driver that runs them. Both join
// the pack's files, so the measured budgets are part of its version.
import { z } from 'zod'
import { locales } from '../message'
import { parseJsonFile } from '../packs/manifest'
import { PackError } from '../packs/pack-error'
import { Pool } from '../process/pool'
import { messages } from './messages'
import { gradeOn, readTests, type Suite } from './read-tests'
import { checkerSource, driverSource } from './write-checker'

const DEFAULT_FUEL_FACTOR = 10
/** A test that takes next to nothing must not fail a long-winded solution. */
const MIN_FUEL = 10e6
/** All that one call can have. */
const MAX_FUEL = 1.5e9

type Files = Record<string, string>

/** For each test, the most fuel that a right solution takes. */
async function measure(pool: Pool, folder: string, own: Files, suite: Suite): Promise<number[]> {
  const solutions = Object.keys(own).filter(
    (path) => path.startsWith(`${folder}/solutions/accepted/`) && path.endsWith('.py'),
  )
  if (solutions.length === 0) {
    throw new PackError([
      `${folder}/solutions/accepted: needs a right solution in Python, to measure the tests' fuel with`,
    ])
  }
  const open = { ...suite, tests: suite.tests.map((test) => ({ ...test, secret: false })) }
  const checker = checkerSource(
    folder,
    open,
    suite.tests.map(() => MAX_FUEL),
  )
  const files = { ...own, [`${folder}/exercise.ts`]: checker }
  const most = suite.tests.map(() => 0)
  for (const path of solutions) {
    const { report, usage, error } = await gradeOn(pool, folder, files, own[path])
    if (error !== undefined) throw new PackError([`${folder}: ${error.split('\n')[0].replace(/^Error: /, '')}`])
    const problems = report.checks.flatMap(({ verdict, message, location }, index) => {
      const { name, line } = suite.tests[index]
      return verdict
        ? `${path}${location ? `:${location.line}` : ''}: fails ${name} (tests.py:${line}): ${message}`
        : []
    })
    if (problems.length > 0) throw new PackError(problems)
    for (const [index, { share }] of usage.entries()) most[index] = Math.max(most[index], Math.round(share * MAX_FUEL))
  }
  return most
}

/** The author's own translations go on top. */
function translations(folder: string, own: Files): [string, string][] {
  return locales
    .filter((locale) => locale !== 'en')
    .map((locale) => {
      const path = `${folder}/messages.${locale}.json`
      const theirs = parseJsonFile(path, own[path] ?? '{}', z.record(z.string(), z.string()))
      return [path, JSON.stringify({ ...messages[locale], ...theirs })]
    })
}

async function generateExercise(pool: Pool, folder: string, files: Files): Promise<Files> {
  const own = Object.fromEntries(Object.entries(files).filter(([path]) => path.startsWith(`${folder}/`)))
  const [tests, starter, driver] = ['tests', 'starter', 'driver'].map((name) => `${folder}/${name}.py`)
  if (!(starter in own)) throw new PackError([`${starter}: is missing; it holds the code that a student starts from`])
  if (driver in own) throw new PackError([`${driver}: an exercise with a tests.py has no driver of its own`])
  const provided = Object.keys(own).flatMap((path) => /^[^/]+\/provided\/(\w+)\.py$/.exec(path)?.[1] ?? [])

  const suite = await readTests(pool, tests, own[tests], provided)
  if (suite.tests.every(({ points }) => points === 0)) throw new PackError([`${tests}: no test is worth points`])
  own[driver] = driverSource(suite)
  const budgets = (await measure(pool, folder, own, suite)).map((used, index) => {
    const { fuel: factor = DEFAULT_FUEL_FACTOR } = suite.tests[index]
    return Math.min(MAX_FUEL, Math.max(MIN_FUEL, factor * (used + 1)))
  })
  const title = /^\s*# +(.*\S)/.exec(own[`${folder}/statement.en.md`])?.[1] ?? folder
  return {
    [`${folder}/exercise.ts`]: checkerSource(title, suite, budgets),
    [driver]: own[driver],
    ...Object.fromEntries(translations(folder, own)),
  }
}

/** Runs the tests on the right solutions, in a grading process. Throws a `PackError`. */
export async function generateFiles(folders: string[], files: Files, signal?: AbortSignal): Promise<Files> {
  const pool = new Pool({ jobs: 1 })
  signal?.addEventListener('abort', () => void pool.close())
  try {
    const generated: Files = {}
    for (const folder of folders) {
      signal?.throwIfAborted()
      Object.assign(generated, await generateExercise(pool, folder, files))
    }
    return generated
  } finally {
    await pool.close()
  }
}
