import { availableParallelism, cpus, loadavg } from 'node:os'
import { Command, Option } from 'commander'
import { wholeNumber } from '../../cli/options'
import { areHeavy } from '../../grader/engine/demand'
import { findBubblewrap } from '../../grader/process/launch'
import { withInterpretedSamples } from './languages'
import { onOneCore } from './measure'
import { cold } from './sections/cold'
import { cpp } from './sections/cpp'
import { jobs } from './sections/jobs'
import { memory } from './sections/memory'
import { questions } from './sections/questions'
import { right } from './sections/right'
import { sizes } from './sections/sizes'
import { traces } from './sections/traces'
import { worst } from './sections/worst'
import { wrong } from './sections/wrong'
import { chooseExercises, type Settings } from './workload'

const sections: Record<string, (settings: Settings) => Promise<string>> = {
  right: (settings) => onOneCore(() => right(settings)),
  wrong: (settings) => onOneCore(() => wrong(settings)),
  worst: (settings) => onOneCore(() => worst(settings)),
  sizes: (settings) => onOneCore(() => sizes(settings)),
  questions: (settings) => onOneCore(() => questions(settings)),
  traces: (settings) => onOneCore(() => traces(settings)),
  cpp,
  jobs,
  cold,
  memory,
}
const names = Object.keys(sections)

const options = new Command('npm run bench --')
  .description('Times the grader and prints Markdown. The method is in docs/benchmarks/grading.md.')
  .addOption(new Option('--sections <names...>', 'what to measure').choices(names).default(names))
  .option('--exercises <ids...>', 'packs or exercises, such as hash-functions or fks (default: all)')
  .option('--rounds <n>', 'timings of each right solution', wholeNumber(1, 100), 3)
  .option('--submissions <n>', 'for the memory section', wholeNumber(10, 1e6), 5000)
  .parse()
  .opts<{ sections: string[]; exercises?: string[]; rounds: number; submissions: number }>()

const chosen = chooseExercises(options.exercises)
// Heavy exercises have the section `sizes`. The others' targets are not meant for them.
const light = chosen.filter(({ checker }) => !areHeavy(checker.checks))
const jail = findBubblewrap().program ? 'with' : 'without'
console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}, ${jail} bubblewrap. ` +
    `Load average at the start: ${loadavg()[0].toFixed(1)}.`,
)
for (const name of options.sections) {
  const start = performance.now()
  const fitting = name === 'sizes' || light.length === 0 ? chosen : light
  const exercises = name === 'cpp' ? fitting : fitting.map(withInterpretedSamples)
  console.log(`\n${await sections[name]({ ...options, exercises })}`)
  console.error(`(${name} took ${Math.round((performance.now() - start) / 1000)} s)`)
}
