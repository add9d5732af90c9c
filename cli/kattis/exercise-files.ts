import type { Localized } from '../../grader/pack'
import { jsonText } from '../pack-folder'
import type { Statement } from './statements'
import type { Group, TestCase } from './test-data'

export interface Problem {
  id: string
  statements: Localized<Statement>
  samples: TestCase[]
  groups: Group[]
}

export interface Budget {
  perCase: number
  /** For all cases of one check together. */
  perCheck: number
}

const literal = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, '_')

/** The checker, as an author would have written it. */
function checkerSource({ statements, samples, groups }: Problem, budget: Budget): string {
  const nameOf = (index: number): string => (groups.length === 1 ? 'secret' : `group${index + 1}`)
  const check = (fields: Record<string, string | number>): string => {
    const lines = Object.entries(fields).map(([name, value]) => `    ${name}: ${value},\n`)
    return `  .check({\n${lines.join('')}    ...common,\n  })\n`
  }
  const secretChecks = groups.map(({ name, points, requires }, index) => {
    const earlier = groups.slice(0, index).flatMap((group, at) => (requires.includes(group.name) ? nameOf(at) : []))
    // In a scoring problem a sample may lie outside a group's limits, so it is no condition of that group's points.
    const needsSamples = samples.length > 0 && (groups.length === 1 || requires.includes('sample'))
    const needed = [...(needsSamples ? ['samples'] : []), ...earlier]
    return check({
      id: `'${nameOf(index)}'`,
      title: groups.length === 1 ? "'Secret cases'" : JSON.stringify(`Secret cases: ${name}`),
      points,
      ...(needed.length > 0 && { requires: `[${needed.map((id) => `'${id}'`).join(', ')}]` }),
      secretCases: `() => ${nameOf(index)}`,
    })
  })
  const dataNames = [...(samples.length > 0 ? ['samples'] : []), ...groups.map((_, index) => nameOf(index))]
  return `import { expectOutput, outputCase, programExercise, z, type ProgramTester } from 'pigeonhole/kit'
${dataNames.map((name) => `import ${name} from './data/${name}.json'\n`).join('')}
const problem = programExercise({ title: ${JSON.stringify(statements.en.title)}, difficulty: 'medium' })

const common = {
  fuelPerCall: ${literal(budget.perCase)},
  fuel: ${literal(budget.perCheck)},
  input: outputCase,
  // A smaller input would have another answer.
  shrink: false as const,
  test({ input, answer, rules }: z.infer<typeof outputCase>, t: ProgramTester): void {
    expectOutput(t, t.code.main({ input }), answer, rules)
  },
}

export default problem
${samples.length > 0 ? check({ id: "'samples'", title: "'Samples'", points: 0, examples: 'samples' }) : ''}${secretChecks.join('')}`
}

/** By path in the exercise's folder. */
export function exerciseFiles(problem: Problem, budget: Budget): Record<string, string> {
  const { statements, samples, groups } = problem
  const files: Record<string, string> = { 'exercise.ts': checkerSource(problem, budget) }
  if (samples.length > 0) files['data/samples.json'] = jsonText(samples)
  for (const [index, { cases }] of groups.entries()) {
    files[`data/${groups.length === 1 ? 'secret' : `group${index + 1}`}.json`] = jsonText(cases)
  }
  for (const [locale, { title, markdown }] of Object.entries(statements)) {
    files[`statement.${locale}.md`] = markdown
    if (locale !== 'en') files[`messages.${locale}.json`] = jsonText({ title })
  }
  return files
}
