import { filesOf } from '../command-work'
import { atMost, section, table } from '../markdown'
import { median, runCommand, time, Unit } from '../measure'
import { COLD_UNITS, CORE_EXERCISES } from '../targets'
import type { Settings } from '../workload'

export async function cold({ exercises, rounds }: Settings): Promise<string> {
  const unit = new Unit()
  const core = exercises.filter(({ name }) => name in CORE_EXERCISES)
  const measured: [string, number][] = []
  for (const exercise of core.length > 0 ? core : exercises) {
    const timings: number[] = []
    for (let round = 0; round < rounds; round++) {
      await unit.sample()
      timings.push(await time(() => runCommand('grade', exercise.id, filesOf(exercise)[0])))
    }
    measured.push([exercise.name, median(timings)])
  }
  const rows = measured.map(([name, taken]) => [name, unit.cell(taken), atMost(unit.of(taken), COLD_UNITS)])
  return section(
    'From cold',
    `\`pigeonhole grade\` on one right TypeScript file. ${unit}`,
    table(['Exercise', 'Time', 'target'], rows),
  )
}
