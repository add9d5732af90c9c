import { interpreted as languages } from '../languages'
import { atMost, section, table } from '../markdown'
import { mean, time, Unit } from '../measure'
import { targetFor, WORST_CASE, WRONG_MEAN } from '../targets'
import { grade, withWarmPool, type Settings } from '../workload'

export async function wrong({ exercises }: Settings): Promise<string> {
  const unit = new Unit()
  const timings: { language: string; path: string; taken: number }[] = []
  await withWarmPool(exercises, 1, async (pool) => {
    for (const exercise of exercises) {
      await unit.sample()
      for (const sample of exercise.samples.filter(({ verdict }) => verdict !== 'accepted')) {
        timings.push({ ...sample, taken: await time(() => grade(pool, exercise, sample)) })
      }
    }
  })
  const rows = languages.flatMap(({ id, name }) => {
    const own = timings.filter(({ language }) => language === id).sort((a, b) => b.taken - a.taken)
    if (own.length === 0) return []
    const average = mean(own.map(({ taken }) => taken))
    const slowest = own[0].taken
    const which = own[0].path.replace(/\/solutions\/[^/]+/, '')
    const meanTarget = atMost(unit.of(average), targetFor(WRONG_MEAN, id))
    const slowestTarget = atMost(unit.of(slowest), targetFor(WORST_CASE, id))
    return [[name, `${own.length}`, unit.cell(average), meanTarget, unit.cell(slowest), slowestTarget, which]]
  })
  return section(
    'Wrong solutions',
    `Shrinking is included. ${unit}`,
    table(['Language', 'Solutions', 'Mean', 'target', 'Slowest', 'target', 'which is'], rows),
  )
}
