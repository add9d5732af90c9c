import { spawnSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { areHeavy } from '../../../grader/engine/demand'
import { languages } from '../../../grader/languages'
import type { Language } from '../../../grader/languages/language'
import type { Api, Signature } from '../../../grader/shape'
import { DIJKSTRA } from '../dijkstra'
import { atMost, figure, section, table } from '../markdown'
import { median, time } from '../measure'
import { targetFor, TIMES_THE_DESKTOP } from '../targets'
import { grade, rightSolutions, withWarmPool, type Settings, type Workload } from '../workload'

const VERTICES = 50_000
const WARM_UP_VERTICES = 5000
/** V8 optimizes the interpreter in the background. */
const WARM_UP_PAUSE_MS = 1500
const MEGABYTES = 512
const FUEL = 5e9

interface Timing {
  milliseconds: number
  result: number
}

interface Desktop {
  program: string
  flags: string[]
  /** Follows the solution. Solves once to warm up, and prints the second time's milliseconds and result. */
  harness: string
}

const DESKTOPS: Record<string, Desktop> = {
  typescript: {
    program: process.execPath,
    flags: ['--input-type=module', '-e'],
    harness: `prepare(${VERTICES}); solve(${VERTICES})
const start = performance.now(), result = solve(${VERTICES})
console.log(performance.now() - start, result)`,
  },
  python: {
    program: process.env.DESKTOP_PYTHON ?? 'python3',
    flags: ['-c'],
    harness: `import time
prepare(${VERTICES}); solve(${VERTICES})
start = time.perf_counter(); result = solve(${VERTICES})
print(1000 * (time.perf_counter() - start), result)`,
  },
}

function onDesktop({ program, flags, harness }: Desktop, source: string): Timing {
  const { status, stdout, stderr } = spawnSync(program, [...flags, `${source}\n${harness}`], { encoding: 'utf8' })
  if (status !== 0) throw new Error(`${program} ended with status ${status}\n${stderr}`)
  const [milliseconds, result] = stdout.split(' ').map(parseFloat)
  return { milliseconds, result }
}

const takingN = (name: string, result: 'int' | 'void'): Signature => ({
  name,
  params: [{ name: 'n', shape: { kind: 'int' } }],
  result: { kind: result },
})
const API: Api = { style: 'functions', functions: [takingN('prepare', 'void'), takingN('solve', 'int')] }

async function dijkstraRow(language: Language, rounds: number): Promise<(string | number)[]> {
  const desktop = DESKTOPS[language.id]
  const source = DIJKSTRA[language.id]
  const version = spawnSync(desktop.program, ['--version'], { encoding: 'utf8' }).stdout?.trim()
  if (!version) return [language.name, `not measured: there is no ${desktop.program}`]

  const guest = language.load(source, API, { write() {}, full: true })
  guest.limitMemory(MEGABYTES)
  guest.call('prepare', [WARM_UP_VERTICES], FUEL)
  for (let i = 0; i < 3; i++) guest.call('solve', [WARM_UP_VERTICES], FUEL)
  await sleep(WARM_UP_PAUSE_MS)
  guest.forget()
  guest.call('prepare', [VERTICES], FUEL)
  guest.call('solve', [VERTICES], FUEL)

  const inGuest: number[] = []
  const outside: number[] = []
  for (let round = 0; round < rounds; round++) {
    const { milliseconds, result } = onDesktop(desktop, source)
    outside.push(milliseconds)
    let seen: unknown
    inGuest.push(await time(() => (seen = guest.call('solve', [VERTICES], FUEL))))
    if (seen !== result) throw new Error(`${language.name} got ${seen} in the guest, and ${result} on the desktop`)
  }
  const { fuelUsed, memoryUsed } = guest
  guest.close()
  const ratio = median(inGuest) / median(outside)
  const target = atMost(ratio, targetFor(TIMES_THE_DESKTOP, language.id))
  const against = version.replace(/^v/, 'Node ')
  return [language.name, against, median(inGuest), median(outside), ratio, target, fuelUsed / 1e6, memoryUsed]
}

/** A heavy grading may end its process, so it is timed as a server meets it: after a warm-up on light exercises only. */
async function exerciseRows(exercises: Workload[]): Promise<string[][]> {
  const chosen = exercises.filter(({ checker }) => areHeavy(checker.checks))
  if (chosen.length === 0) return []
  const light = exercises.filter(({ name }) => name === 'first-repeat')
  return withWarmPool(light, 1, async (pool) => {
    const rows: string[][] = []
    for (const exercise of chosen) {
      for (const { id, name } of languages) {
        const reference = rightSolutions(exercise, id).find(({ path }) => path.includes('/reference.'))
        if (!reference) continue
        const start = performance.now()
        const { report, usage } = await grade(pool, exercise, reference)
        const seconds = (performance.now() - start) / 1000
        const peak = Math.max(...usage.map(({ megabytes = 0 }) => megabytes))
        rows.push([exercise.name, name, figure(seconds), figure(report.fuel / 1e6), figure(peak)])
      }
    }
    return rows
  })
}

export async function sizes({ exercises, rounds }: Settings): Promise<string> {
  const dijkstra: (string | number)[][] = []
  for (const language of languages.filter(({ id }) => id in DIJKSTRA))
    dijkstra.push(await dijkstraRow(language, rounds))
  const whole = await exerciseRows(exercises)
  return section(
    'Real sizes',
    `Dijkstra's algorithm on ${VERTICES.toLocaleString('en')} vertices, and five times as many edges.`,
    table(
      ['Language', 'Desktop', 'Guest, ms', 'Desktop, ms', 'Ratio', 'aim', 'Fuel, millions', 'Memory, MB'],
      dijkstra,
    ),
    whole.length > 0 && 'One grading of each reference solution, from source to verdict.',
    whole.length > 0 && table(['Exercise', 'Language', 'Seconds', 'Fuel, millions', 'Memory, MB'], whole),
  )
}
