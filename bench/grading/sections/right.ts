import { basename } from 'node:path'
import { gradeSubmission } from '../../../grader/engine'
import { interpreted as languages } from '../languages'
import type { Language } from '../../../grader/languages/language'
import type { Pool } from '../../../grader/process/pool'
import { atLeast, atMost, section, table } from '../markdown'
import { mean, median, runNode, time, Unit } from '../measure'
import { baseline, floor, jailedNode } from '../plain/ways'
import { CORE_EXERCISES, OTHER_EXERCISE, targetFor, TIMES_THE_BASELINE, TIMES_THE_FLOOR } from '../targets'
import { grade, withWarmPool, type Settings, type Workload } from '../workload'

/** The plain solution that the statement leads to. The others differ in method, and some are slow on purpose. */
const REFERENCE = /\/(reference|direct)\.ts$/

/** One solution's timings, in milliseconds. */
interface Timings {
  language: string
  path: string
  source: string
  guests: number
  pigeonhole: number[]
  floor: number[]
  baseline: number
}

/**
 * NaN if this way does not do the same work: the solution may use a built-in that this Node lacks, or a check may have
 * given up on a call for its fuel, which costs a guest.
 */
function timePlain(language: Language, { id, checker }: Workload, one: Timings, seed: string): number {
  const start = performance.now()
  const { report, error, freshGuests } = gradeSubmission(checker, { id, language, source: one.source, seed })
  if (report.verdict === 'accepted' && freshGuests === one.guests) return performance.now() - start
  const cause = error ?? report.checks.find(({ passed }) => !passed)?.message ?? 'fuel decides how much of it runs'
  console.error(`Leaving out ${one.path}: ${cause.split('\n')[0]}`)
  return NaN
}

async function measure(pool: Pool, exercise: Workload, rounds: number, between: () => Promise<void>) {
  const samples = exercise.samples.filter(({ verdict }) => verdict === 'accepted')
  const all = samples.map((sample): Timings => ({ ...sample, guests: 0, pigeonhole: [], floor: [], baseline: NaN }))
  for (let round = 0; round < rounds; round++) {
    const seed = `${round + 1}`
    await between()
    for (const [i, one] of all.entries()) {
      one.pigeonhole.push(
        await time(async () => (one.guests = (await grade(pool, exercise, samples[i], seed)).freshGuests)),
      )
      if (one.language !== floor.id || one.floor.includes(NaN)) continue
      one.floor.push(timePlain(floor, exercise, one, seed))
      // It takes most of the benchmark's time, so each solution has it in one round only.
      if (i % rounds === round && !one.floor.includes(NaN)) one.baseline = timePlain(baseline, exercise, one, seed)
    }
  }
  return all
}

export async function right({ exercises, rounds }: Settings): Promise<string> {
  const unit = new Unit()
  const jailedStarts: number[] = []
  const between = async (): Promise<void> => {
    await unit.sample()
    const [program, args] = jailedNode('-e', '0')
    jailedStarts.push(await time(() => runNode(args, program)))
  }
  const measured: [string, Timings[]][] = []
  await withWarmPool(exercises, 1, async (pool) => {
    for (const exercise of exercises) measured.push([exercise.name, await measure(pool, exercise, rounds, between)])
  })

  const ofReference = (name: string, all: Timings[]): (string | number)[] => {
    const reference = all.find(({ path }) => REFERENCE.test(path))
    if (!reference) return [NaN, '–']
    const taken = median(reference.pigeonhole)
    const target = targetFor(CORE_EXERCISES[name] ?? OTHER_EXERCISE, reference.language)
    return [unit.cell(taken), atMost(unit.of(taken), target)]
  }
  const latencies = measured.map(([name, all]) => [
    name,
    ...ofReference(name, all),
    ...languages.flatMap(({ id }) => {
      const times = all.filter(({ language }) => language === id).map((one) => median(one.pigeonhole))
      if (times.length === 0) return [NaN, NaN, '–']
      const slowest = Math.max(...times)
      const target = targetFor(CORE_EXERCISES[name] ?? OTHER_EXERCISE, id)
      return [unit.cell(mean(times)), unit.cell(slowest), atMost(unit.of(slowest), target)]
    }),
  ])

  const isComparable = (one: Timings): boolean => !Number.isNaN(mean(one.floor) + one.baseline)
  const leftOut = measured.flatMap(([name, all]) =>
    all.filter((one) => one.language === floor.id && !isComparable(one)).map(({ path }) => `${name}/${basename(path)}`),
  )
  const ways = measured.map(([name, all]) => {
    const over = (pick: (one: Timings) => number) => mean(all.filter(isComparable).map(pick))
    const [ours, plain] = [over((one) => median(one.pigeonhole)), over((one) => median(one.floor))]
    const guests = over((one) => one.guests)
    return {
      name,
      guests,
      ours,
      plain,
      judge: over((one) => one.baseline),
      ideal: plain + guests * median(jailedStarts),
    }
  })
  const judged = (value: number, judge: typeof atMost, target: number) => [value, value ? judge(value, target) : '–']
  const ratios = ways.map(({ name, guests, ours, plain, judge, ideal }) => [
    ...[name, guests ? `${Math.round(guests)}` : '–', ours, judge, plain],
    ...judged(judge / ours, atLeast, TIMES_THE_BASELINE),
    ...judged(ours / plain, atMost, TIMES_THE_FLOOR),
    ideal / ours,
  ])
  const faster = (way: 'judge' | 'ideal'): string =>
    ways.flatMap((row) => (row[way] < row.ours ? row.name : [])).join(', ') || 'no exercise'

  return [
    section(
      'Right solutions',
      `${unit} The targets apply to the TypeScript reference, and to each language's slowest solution.`,
      table(
        ['Exercise', 'Reference', 'target', ...languages.flatMap(({ name }) => [`${name}, mean`, 'slowest', 'target'])],
        latencies,
      ),
    ),
    section(
      'The three ways, in TypeScript',
      table(
        [
          ...['Exercise', 'Fresh guests', 'Pigeonhole, ms', 'Baseline, ms', 'Floor, ms'],
          ...['Baseline ÷ Pigeonhole', 'aim', 'Pigeonhole ÷ floor', 'aim', 'Ideal baseline ÷ Pigeonhole'],
        ],
        ratios,
      ),
      `The baseline wins on: ${faster('judge')}. The ideal baseline would win on: ${faster('ideal')}.`,
      leftOut.length > 0 && `Left out of all three, since plain Node cannot do the same work: ${leftOut.join(', ')}.`,
    ),
  ].join('\n\n')
}
