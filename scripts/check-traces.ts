/**
 * Grades every wrong sample solution of the built-in packs that can be traced, traces each of its counterexamples, and
 * checks that the traced run makes the same calls and fails in the same way. Arguments choose samples by their paths.
 */
import { builtInPacks, createGrader, sampleSolutions } from '../grader'
import { tracedLanguages } from '../grader/trace'
import { compareWithTraces } from './traces/compare'

const wanted = process.argv.slice(2)
const grader = createGrader({ jobs: 1, onError: (cause, exercise) => console.error(`${exercise}: ${cause}`) })
const counts = { solutions: 0, 'without a counterexample': 0, same: 0, 'of all cases': 0, different: 0 }

for (const pack of builtInPacks()) {
  for (const { exercise, path, verdict, language, source } of sampleSolutions(pack)) {
    const name = `${pack.id}/${path}`
    if (verdict === 'accepted' || !tracedLanguages.includes(language)) continue
    if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue
    const comparisons = await compareWithTraces(grader, { pack, exercise, language, source }, '1')
    counts.solutions++
    if (comparisons.length === 0) counts['without a counterexample']++
    for (const { check, outcome, differences } of comparisons) {
      counts[outcome]++
      if (outcome !== 'same') console.log(`${name}, check ${check}: ${outcome}`)
      for (const difference of differences.slice(0, 3)) console.log(`  ${difference.slice(0, 500)}`)
    }
  }
}
await grader.close()
console.log(
  `${counts.solutions} wrong solutions, ${counts['without a counterexample']} of them without a counterexample.`,
)
console.log(
  `Counterexamples: ${counts.same} traced alike, ${counts.different} differently, ` +
    `and ${counts['of all cases']} that fail only together with a check's other cases.`,
)
process.exitCode = counts.different > 0 ? 1 : 0
