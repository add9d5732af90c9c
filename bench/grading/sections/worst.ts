import { interpreted as languages } from '../languages'
import { atMost, section, table } from '../markdown'
import { time, Unit } from '../measure'
import { ENDLESS_LOOP, runaways } from '../runaways'
import { CORE_EXERCISES, targetFor, WORST_CASE } from '../targets'
import { grade, withWarmPool, type Settings } from '../workload'

export async function worst({ exercises }: Settings): Promise<string> {
  const unit = new Unit()
  const core = exercises.filter(({ name }) => name in CORE_EXERCISES)
  const timings: { kind: string; language: string; name: string; taken: number }[] = []
  await withWarmPool(exercises, 1, async (pool) => {
    for (const exercise of exercises) {
      await unit.sample()
      for (const runaway of runaways(exercise)) {
        if (runaway.kind !== ENDLESS_LOOP && core.length > 0 && !core.includes(exercise)) continue
        timings.push({ ...runaway, name: exercise.name, taken: await time(() => grade(pool, exercise, runaway)) })
      }
    }
  })
  const rows = [...new Set(timings.map(({ kind }) => kind))].flatMap((kind) =>
    languages.flatMap(({ id, name }) => {
      const own = timings.filter((one) => one.kind === kind && one.language === id).sort((a, b) => b.taken - a.taken)
      if (own.length === 0) return []
      const slowest = own[0].taken
      const target = targetFor(WORST_CASE, id)
      const over = own.filter(({ taken }) => unit.of(taken) > target).map((one) => one.name)
      const where = over.join(', ') || own[0].name
      return [[kind, name, `${own.length}`, unit.cell(slowest), atMost(unit.of(slowest), target), where]]
    }),
  )
  return section(
    'The worst case',
    `Submissions that never end. ${unit}`,
    table(['In every function', 'Language', 'Exercises', 'Slowest', 'target', 'on'], rows),
  )
}
