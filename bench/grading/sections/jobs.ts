import type { Pool } from '../../../grader/process/pool'
import { commandWork } from '../command-work'
import { atLeast, section, table } from '../markdown'
import { median, runCommand, time } from '../measure'
import { TWO_JOBS } from '../targets'
import { grade, rightSolutions, withWarmPool, type Settings } from '../workload'

const BATCH = 24
const COMMAND_BATCH = 120

const repeated = <T>(items: T[], length: number): T[] => Array.from({ length }, (_, i) => items[i % items.length])

export async function jobs({ exercises, rounds }: Settings): Promise<string> {
  const { exercise, files } = commandWork(exercises)
  const batch = repeated(rightSolutions(exercise, 'typescript'), BATCH)
  const gradeAll = (pool: Pool) =>
    time(() => Promise.all(batch.map((sample, i) => grade(pool, exercise, sample, `${i}`))))
  const warm: number[][] = [[], []]
  await withWarmPool([exercise], 1, (one) =>
    withWarmPool([exercise], 2, async (two) => {
      for (let round = 0; round < rounds; round++) {
        for (const [i, pool] of [one, two].entries()) warm[i].push(await gradeAll(pool))
      }
    }),
  )
  const command = (count: string) =>
    time(() => runCommand('grade', exercise.id, ...repeated(files, COMMAND_BATCH), '--jobs', count))
  const row = (title: string, count: number, [one, two]: number[]) => [
    ...[title, `${count}`, (1000 * count) / one, (1000 * count) / two],
    ...[(one / two).toFixed(2), atLeast(one / two, TWO_JOBS)],
  ]
  return section(
    'Two jobs against one',
    `Right TypeScript solutions of ${exercise.name}, graded a second.`,
    table(
      ['', 'Batch', '`--jobs 1`', '`--jobs 2`', 'Ratio', 'target'],
      [
        row('Warm processes', BATCH, warm.map(median)),
        row('`pigeonhole grade`, start included', COMMAND_BATCH, [await command('1'), await command('2')]),
      ],
    ),
  )
}
