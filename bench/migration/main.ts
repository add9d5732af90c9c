// Prints how long `pigeonhole serve` takes to start on a large database of the first release, which it must migrate.
import { postgresBinFolder } from '../../tests/support/programs'
import { table } from '../grading/markdown'
import { describeMachine } from '../load/machine'
import { measure } from './measure'
import { STUDENTS } from './seed'

const TARGET_SECONDS = 120

if (!postgresBinFolder()) process.exit(2)
const machine = describeMachine()
const results = { Embedded: await measure('embedded'), PostgreSQL: await measure('postgresql') }

const rows = Object.entries(results).map(([name, { firstStartSeconds, secondStartSeconds }]) => [
  name,
  firstStartSeconds,
  secondStartSeconds,
  `< ${TARGET_SECONDS}: ${firstStartSeconds < TARGET_SECONDS ? 'met' : '**missed**'}`,
])
const count = (value: number): string => value.toLocaleString('en')
const { submissions, answers, marks } = results.Embedded

console.log(
  `Synthetic data: ${count(STUDENTS)} students added to a sample course, which then has ${count(submissions)} ` +
    `submissions, ${count(answers)} written answers and ${count(marks)} sets of marks. ${machine}\n`,
)
console.log(table(['Database', 'Start with the migrations, s', 'Next start, s', 'Target, s'], rows))
