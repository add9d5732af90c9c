// Prints how long the dashboards take for a large synthetic class. The method is in docs/benchmarks/dashboards.md.
import { cpus, loadavg } from 'node:os'
import { postgresBinFolder } from '../../tests/support/programs'
import { figure, table } from '../grading/markdown'
import { measure } from './measure'

const STUDENTS = 2000
const FACTOR = 10
const [PAGE_MS, EXPORT_MS] = [500, 5000]

if (!postgresBinFolder()) process.exit(2)
const load = loadavg()[0]
const small = await measure(STUDENTS / FACTOR)
const large = await measure(STUDENTS)

const count = (value: number): string => value.toLocaleString('en')
const verdict = (met: boolean): string => (met ? 'met' : '**missed**')
const rows = large.timings.map(({ name, isExport, wall, cpu }, index) => {
  const target = isExport ? EXPORT_MS : PAGE_MS
  const tenth = small.timings[index].wall
  const growth = wall / tenth
  const targets = [
    `< ${target}: ${verdict(wall < target)}`,
    `${figure(growth)} ≤ ${FACTOR}: ${verdict(growth <= FACTOR)}`,
  ]
  return [name, tenth, wall, cpu, ...targets]
})
const sizes = [small, large].map(({ students }) => `${count(students)} students, ms`)

console.log(
  [
    `Synthetic data: ${count(large.students)} students and ${count(large.submissions)} submissions, ` +
      `${count(large.shown)} of them in the assignment shown; and ${count(small.students)} students with ` +
      `${count(small.submissions)}. ${cpus().length} cores (${cpus()[0].model}), Node ${process.versions.node}, ` +
      `load ${figure(load)} at the start.`,
    table(['Page', ...sizes, 'Processor time, ms', 'Target, ms', 'Growth'], rows),
    `The first similarity report on ${count(large.students)} students was shown after ` +
      `${figure(large.comparison.wall / 1000)} s. Meanwhile the slowest health check took ` +
      `${figure(large.comparison.slowestAnswer)} ms.`,
  ].join('\n\n'),
)
