import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundleEntries, type PackBundle } from '../../../grader'
import { cpp as language } from '../../../grader/languages/cpp'
import { Pool } from '../../../grader/process/pool'
import { gradeInPool } from '../../../grader/process/tasks'
import { CONTEST_PROGRAM, ENDLESS_SOURCES, randomGraph } from '../cpp-programs'
import { atMost, figure, section, table } from '../markdown'
import { median, time, Unit } from '../measure'
import { CORE_EXERCISES, CPP } from '../targets'
import { grade, rightSolutions, type Settings, type Workload } from '../workload'

/** V8 optimizes the compiler while it works, so the first compilations are slower. */
const WARM_UPS = 8
const VERTICES = 100_000
const CHECKER = `import { programExercise, z } from 'pigeonhole/kit'
export default programExercise({ title: 'Paths', difficulty: 'easy' }).check({
  id: 'sum', title: 'Sum', points: 1, fuel: 1e8, input: z.string(), examples: ['3 2 0 1 5 1 2 2'],
  test: (input, t) => t.expect(t.code.main({ input }), '12\\n'),
})`

interface Bench {
  pool: Pool
  pack: PackBundle
  folder: string
  rounds: number
}

/** The cache must not know it. */
const unseen = (source: string): string => `${source}\n// ${randomUUID()}\n`

function contestPack(): Promise<PackBundle> {
  const files = {
    'pack.json': JSON.stringify({ id: 'bench', title: { en: 'Bench' }, exercises: ['paths'], languages: ['cpp'] }),
    'paths/statement.en.md': '# Paths',
    'paths/exercise.ts': CHECKER,
  }
  return bundleEntries(
    Object.entries(files).map(([path, text]) => ({ path, size: text.length, read: () => Buffer.from(text) })),
  )
}

async function verdictOf({ pool, pack }: Bench, source: string, expected: string): Promise<void> {
  const { report, error } = await gradeInPool(pool, {
    pack,
    exercise: 'bench/paths',
    language: 'cpp',
    source: unseen(source),
    seed: '1',
  })
  if (report.verdict !== expected)
    throw new Error(`A C++ program got ${report.verdict}\n${error ?? report.checks[0].message}`)
}

/** Not a number if g++ is absent, fails, or is stopped at 15 s or 4 GB. Without `link` it makes an object file. */
async function timeGcc({ folder }: Bench, source: string, link: boolean): Promise<number> {
  writeFileSync(join(folder, 'source.cpp'), source)
  const command = `ulimit -t ${CPP.endlessSeconds}; ulimit -v 4000000; g++ -O2 -std=gnu++20 source.cpp ${link ? '-o program' : '-c'}`
  let status: number | null = null
  const taken = await time(() => (status = spawnSync('sh', ['-c', command], { cwd: folder, stdio: 'ignore' }).status))
  return status === 0 ? taken : NaN
}

/** Medians, from turns that alternate. */
async function inTurns(rounds: number, ...ways: (() => Promise<number>)[]): Promise<number[]> {
  const timings = ways.map((): number[] => [])
  for (let round = 0; round < rounds; round++) for (const [i, way] of ways.entries()) timings[i].push(await way())
  return timings.map(median)
}

const milliseconds = (value: number): string => (Number.isNaN(value) ? '–' : `${figure(value)} ms`)
const ratio = (value: number, target: number): string =>
  Number.isNaN(value) ? '–' : `${value.toFixed(2)} ${atMost(value, target)}`

async function contestRow(bench: Bench): Promise<string[]> {
  const [own, gcc] = await inTurns(
    bench.rounds,
    () => time(() => verdictOf(bench, CONTEST_PROGRAM, 'accepted')),
    () => timeGcc(bench, CONTEST_PROGRAM, true),
  )
  return [
    'Source to verdict, a contest program',
    milliseconds(own),
    milliseconds(gcc),
    ratio(own / gcc, CPP.shareOfGcc),
  ]
}

/** In this process, so that making the input and passing it between processes are left out. */
async function runningRow({ pool, pack, folder, rounds }: Bench): Promise<string[]> {
  const input = randomGraph(VERTICES)
  writeFileSync(join(folder, 'input'), input)
  const compiled = await pool.compile(pack, { exercise: 'bench/paths', language: 'cpp', source: CONTEST_PROGRAM })
  const silence = { full: true, write() {} }
  const guest = language.load(
    CONTEST_PROGRAM,
    { style: 'program', functions: [] },
    silence,
    undefined,
    undefined,
    compiled,
  )
  const expected = guest.call('main', [input], Infinity)
  async function runNatively(): Promise<number> {
    const stdin = openSync(join(folder, 'input'), 'r')
    let output: string | null = null
    const taken = await time(
      () => (output = spawnSync(join(folder, 'program'), { stdio: [stdin, 'pipe'], encoding: 'utf8' }).stdout),
    )
    closeSync(stdin)
    return output === expected ? taken : NaN
  }
  const [own, native] = await inTurns(
    2 * rounds + 1,
    () => time(() => guest.call('main', [input], Infinity)),
    runNatively,
  )
  guest.close()
  return [
    'Running it on 100,000 vertices',
    milliseconds(own),
    milliseconds(native),
    ratio(own / native, CPP.timesNative),
  ]
}

/** The row is worded later, once the unit has all of its samples. */
async function referenceRow(bench: Bench, exercise: Workload, unit: Unit): Promise<(() => string[]) | undefined> {
  const [own, typescript] = ['cpp', 'typescript'].map((id) => {
    const right = rightSolutions(exercise, id)
    return right.find(({ path }) => path.includes('/reference.')) ?? right[0]
  })
  if (!own) return undefined
  writeFileSync(join(bench.folder, 'pigeonhole.h'), language.editorTypes(exercise.checker.api).content)
  const timeGrading = (sample: typeof own) => time(() => grade(bench.pool, exercise, sample))
  for (const sample of [own, typescript]) await timeGrading(sample)
  const [fresh] = await inTurns(bench.rounds, async () => {
    await unit.sample()
    return timeGrading({ ...own, source: unseen(own.source) })
  })
  const [cached, interpreted] = await inTurns(
    2 * bench.rounds + 1,
    () => timeGrading(own),
    () => timeGrading(typescript),
  )
  const gcc = await timeGcc(bench, `#include "pigeonhole.h"\n${own.source}`, false)
  return () => [
    exercise.name,
    unit.cell(fresh),
    atMost(unit.of(fresh), CPP.referenceUnits),
    ...[gcc, cached, interpreted].map(milliseconds),
    ratio(cached / interpreted, 1),
  ]
}

/** The most that any compiling process below this one has ever held. */
function compilerPeakMegabytes(pid = process.pid): number {
  try {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean)
    const isCompiler = readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('compiling-process')
    const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024
    return Math.max(isCompiler ? peak : 0, ...children.map((child) => compilerPeakMegabytes(Number(child))))
  } catch {
    return 0
  }
}

async function endlessRow(bench: Bench, name: string, source: string, withGcc: boolean): Promise<string[]> {
  let peak = 0
  const watch = setInterval(() => (peak = Math.max(peak, compilerPeakMegabytes())), 20)
  const seconds =
    (await time(() => verdictOf(bench, source, 'compile-error')).finally(() => clearInterval(watch))) / 1000
  const gccSeconds = withGcc ? (await time(() => timeGcc(bench, source, false))) / 1000 : NaN
  const memory = peak ? `${figure(peak)} MB ${atMost(peak, CPP.endlessMegabytes)}` : '–'
  return [
    name,
    `${figure(seconds)} s ${atMost(seconds, CPP.endlessSeconds)}`,
    memory,
    withGcc ? `${figure(gccSeconds)} s` : '–',
  ]
}

export async function cpp({ exercises, rounds }: Settings): Promise<string> {
  const bench = {
    pool: new Pool({ jobs: 1 }),
    pack: await contestPack(),
    folder: mkdtempSync(join(tmpdir(), 'pigeonhole-bench-')),
    rounds,
  }
  const unit = new Unit()
  try {
    for (let i = 0; i < WARM_UPS; i++) await verdictOf(bench, CONTEST_PROGRAM, 'accepted')
    const program = [await contestRow(bench), await runningRow(bench)]
    const measured: (() => string[])[] = []
    for (const exercise of exercises.filter(({ name }) => name in CORE_EXERCISES)) {
      const row = await referenceRow(bench, exercise, unit)
      if (row) measured.push(row)
    }
    const references = measured.map((row) => row())
    const endless = [
      await endlessRow(bench, 'Templates', ENDLESS_SOURCES.templates, true),
      await endlessRow(bench, 'Macros', ENDLESS_SOURCES.macros, false),
    ]
    return section(
      'C++',
      table(['What', 'Pigeonhole', '`g++ -O2`', 'ratio and target'], program),
      references.length > 0 && `The core exercises' references, from source to verdict. ${unit}`,
      references.length > 0 &&
        table(
          ['Exercise', 'Compiled anew', 'target', '`g++ -O2 -c`', 'Cached', 'TypeScript', 'ratio and target'],
          references,
        ),
      table(['Endless compilation', 'Time to the verdict', 'Peak memory', '`g++ -O2`, until it is stopped'], endless),
    )
  } finally {
    await bench.pool.close()
    rmSync(bench.folder, { recursive: true, force: true })
  }
}
