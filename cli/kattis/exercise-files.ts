import { languages } from '../../grader/languages'
import type { Localized, SourceFile } from '../../grader/pack'
import { jsonText } from '../pack-folder'
import type { Statement } from './statements'
import type { Group, TestCase, TestData } from './test-data'

export interface Problem extends TestData {
  id: string
  statements: Localized<Statement>
  validator?: SourceFile
  isInteractive: boolean
}

/** The fields of the checks that bear these names. */
export interface Budget {
  fuelPerCall: number
  /** In the order of `checksOf`. */
  fuel: number[]
  fuelByLanguage: Record<string, number>
  memory?: number
}

/** One without a group holds the samples. Its id also names its file of data. */
interface PlannedCheck {
  id: string
  cases: TestCase[]
  group?: Group
}

export function checksOf({ samples, groups }: Problem): PlannedCheck[] {
  const secret = groups.map((group, index) => ({
    id: groups.length === 1 ? 'secret' : `group${index + 1}`,
    cases: group.cases,
    group,
  }))
  return samples.length > 0 ? [{ id: 'samples', cases: samples }, ...secret] : secret
}

type Fields = Record<string, string | number>

const literal = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, '_')
const list = (items: string[]): string => `[${items.map((item) => `'${item}'`).join(', ')}]`
const fieldLines = (fields: Fields, indent: string): string =>
  Object.entries(fields)
    .map(([name, value]) => `${indent}${name}: ${value},\n`)
    .join('')

function sampleFields({ samples, isInteractive }: Problem): Fields {
  const fields = { title: "'Samples'", points: 0 }
  if (!isInteractive) return { ...fields, examples: 'samples' }
  // Students see a public case, and these files are the validator's own. So the case is only a number.
  return {
    ...fields,
    input: `z.object({ sample: z.int().min(1).max(${samples.length}) })`,
    examples: 'samples.map((_, index) => ({ sample: index + 1 }))',
    test: '({ sample }, t) => t.interact(samples[sample - 1])',
  }
}

function secretFields(problem: Problem, id: string, { name, points, requires }: Group): Fields {
  const isOnly = problem.groups.length === 1
  // In a scoring problem a sample may lie outside a group's limits, so it is no condition of that group's points.
  const needed = checksOf(problem)
    .filter(({ group }) => (group ? requires.includes(group.name) : isOnly || requires.includes('sample')))
    .map((check) => check.id)
  return {
    title: isOnly ? "'Secret cases'" : JSON.stringify(`Secret cases: ${name}`),
    points,
    ...(needed.length > 0 && { requires: list(needed) }),
    secretCases: `() => ${id}`,
  }
}

const VALIDATOR_CASE = 'z.object({ input: z.string(), answer: z.string(), args: z.array(z.string()).optional() })'

/** The checker, as an author would have written it. */
function checkerSource(problem: Problem, { fuelPerCall, fuel, fuelByLanguage, memory }: Budget): string {
  const checks = checksOf(problem)
  const factors = Object.entries(fuelByLanguage).filter(([, factor]) => factor !== 1)
  const limits = {
    fuelPerCall: literal(fuelPerCall),
    ...(factors.length > 0 && { fuelByLanguage: `{ ${factors.map((pair) => pair.join(': ')).join(', ')} }` }),
    ...(memory !== undefined && { memory }),
  }
  const checkCalls = checks.map(({ id, group }, index) => {
    const own = group ? secretFields(problem, id, group) : sampleFields(problem)
    return `  .check({\n    ...common,\n${fieldLines({ id: `'${id}'`, ...own, fuel: literal(fuel[index]) }, '    ')}  })\n`
  })
  return `import { ${problem.validator ? '' : 'outputCase, '}programExercise, z, type ProgramTester } from 'pigeonhole/kit'
${checks.map(({ id }) => `import ${id} from './data/${id}.json'\n`).join('')}
const problem = programExercise({
  title: ${JSON.stringify(problem.statements.en.title)},
  difficulty: 'medium',
  languages: ${list(languages.map(({ id }) => id))},
})

const testCase = ${problem.validator ? VALIDATOR_CASE : 'outputCase'}

const common = {
${fieldLines(limits, '  ')}  input: testCase,
  // A smaller input would have another answer.
  shrink: false as const,
  test(tried: z.infer<typeof testCase>, t: ProgramTester): void {
    t.${problem.isInteractive ? 'interact' : 'judge'}(tried)
  },
}

export default problem
${checkCalls.join('')}`
}

/** By path in the exercise's folder. */
export function exerciseFiles(problem: Problem, budget: Budget): Record<string, string> {
  const files: Record<string, string> = { 'exercise.ts': checkerSource(problem, budget) }
  for (const { id, cases } of checksOf(problem)) {
    files[`data/${id}.json`] = jsonText(cases.map(({ input, answer, rules, args }) => ({ input, answer, rules, args })))
  }
  if (problem.validator) files[problem.validator.name] = problem.validator.content
  for (const [locale, { title, markdown }] of Object.entries(problem.statements)) {
    files[`statement.${locale}.md`] = markdown
    if (locale !== 'en') files[`messages.${locale}.json`] = jsonText({ title })
  }
  return files
}
