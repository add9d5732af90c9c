import { interpreted as languages } from '../languages'
import { atMost, figure, section, table } from '../markdown'
import { median, time, Unit } from '../measure'
import { CORE_EXERCISES, TRACE_UNITS } from '../targets'
import { grade, withWarmPool, type Settings } from '../workload'

interface Timing {
  language: string
  path: string
  taken: number
  steps: number
}

export async function traces({ exercises }: Settings): Promise<string> {
  const unit = new Unit()
  const core = exercises.filter(({ name }) => name in CORE_EXERCISES)
  const chosen = core.length > 0 ? core : exercises
  const timings: Timing[] = []
  await withWarmPool(chosen, 1, async (pool) => {
    for (const exercise of chosen) {
      for (const sample of exercise.samples.filter(({ verdict }) => verdict !== 'accepted')) {
        const { language, source, path } = sample
        const { checks } = (await grade(pool, exercise, sample)).report
        const failed = checks.find(({ counterexample }) => counterexample)
        if (!failed?.counterexample || failed.verdict === 'compile-error') continue
        const { input, luck } = failed.counterexample
        const target = { trial: { check: failed.id, input, luck } }
        let steps = 0
        await unit.sample()
        const taken = await time(async () => {
          const task = { kind: 'trace', exercise: exercise.id, language, source, target } as const
          const { trace, refusal } = await pool.perform(exercise.pack, task)
          if (!trace) throw new Error(`${path} was not traced: ${refusal}`)
          steps = trace.steps.length
        })
        timings.push({ language, path: path.replace(/\/solutions\/[^/]+/, ''), taken, steps })
      }
    }
  })
  const rows = languages.flatMap(({ id, name }) => {
    const own = timings.filter(({ language }) => language === id)
    if (own.length === 0) return []
    const usual = median(own.map(({ taken }) => taken))
    const within = own.filter(({ taken }) => unit.of(taken) <= TRACE_UNITS).length
    const [slowest] = own.toSorted((a, b) => b.taken - a.taken)
    const steps = figure(median(own.map((timing) => timing.steps)))
    const times = [unit.cell(own[0].taken), unit.cell(usual), atMost(unit.of(usual), TRACE_UNITS)]
    return [[name, steps, ...times, `${within} of ${own.length}`, unit.cell(slowest.taken), slowest.path]]
  })
  return section(
    'Traces',
    `The first counterexample of each wrong solution, traced once. ${unit}`,
    table(['Language', 'Median steps', 'First', 'Median', 'target', 'Within it', 'Slowest', 'which is'], rows),
  )
}
