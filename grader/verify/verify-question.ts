import type { QuestionOutline } from '../engine/question/describe'
import type { PackBundle } from '../pack'
import { PackError } from '../packs/pack-error'
import { showVariant } from '../packs/question-texts'
import type { Pool } from '../process/pool'
import { askQuestion } from '../process/question-grader'
import type { Answer, Params } from '../question'
import { mistakenAnswers } from '../questions/grade-field'
import type { Instance } from '../questions/placeholders'
import { rightAnswer } from '../questions/show-field'
import type { CheckResult } from '../report'
import { questionTextFindings } from './question-texts'
import { strayWarnings } from './texts'
import type { QuestionVerification } from './verification'

const MIN_SEEDS = 50
/** Without params, a seed only shuffles. */
const SEEDS_WITHOUT_PARAMS = 3
const MIN_VARIANTS = 10

interface Subject {
  pool: Pool
  pack: PackBundle
  folder: string
  /** `pack/question` */
  question: string
}

interface Drawn {
  seed: string
  params: Params
  instance: Instance
}

const distinct = (values: unknown[]): number => new Set(values.map((value) => JSON.stringify(value))).size

/** Each answer goes the way of a student's. The problems name no seed, so that each is told once. */
async function gradingProblems(
  { pool, pack, question }: Subject,
  { seed, params, instance }: Drawn,
): Promise<string[]> {
  const grade = async (given: [string, Answer][]): Promise<CheckResult[]> => {
    const answers = JSON.stringify(Object.fromEntries(given))
    const task = { kind: 'grade-answers', question, params, seed, salt: seed, answers } as const
    return (await askQuestion(pool, pack, task)).checks
  }
  const { fields } = instance
  const problems: string[] = []
  for (const { id, passed, message } of await grade(fields.map((field) => [field.name, rightAnswer(field, seed)]))) {
    if (!passed) problems.push(`field "${id}": its own answer does not earn full points. ${message}`)
  }
  const untouched = fields.map((field): [string, Answer] => [field.name, ('start' in field && field.start) || ''])
  for (const { id, points } of await grade(untouched)) {
    if (points > 0) problems.push(`field "${id}": it earns points as it is shown, with nothing filled in`)
  }
  for (const [index, field] of fields.entries()) {
    for (const { key, answer } of mistakenAnswers(field)) {
      const { verdict, messageKey } = (await grade([[field.name, answer]]))[index]
      if (verdict !== 'wrong-answer' || messageKey !== key) {
        problems.push(`field "${field.name}": the mistake "${key}" is not caught`)
      }
    }
  }
  return problems
}

function unusedMistakes({ mistakes }: QuestionOutline, drawn: Drawn[]): string[] {
  return Object.entries(mistakes).flatMap(([name, keys]) => {
    const fields = drawn.flatMap(({ instance }) => instance.fields).filter((field) => field.name === name)
    const met = fields.flatMap(mistakenAnswers).map(({ key }) => key)
    return keys
      .filter((key) => !met.includes(key))
      .map((key) => `field "${name}": the mistake "${key}" applies on no seed`)
  })
}

/** One salt for all, since another shuffle makes no other variant. */
function variety({ pack, folder }: Subject, drawn: Drawn[]): { variants: number; problems: string[] } {
  const variants = distinct(drawn.map(({ instance }) => showVariant(pack, folder, instance, { params: {}, salt: '' })))
  const keys = distinct(drawn.map(({ instance }) => instance.fields.map((field) => rightAnswer(field, ''))))
  const problems: string[] = []
  if (variants < MIN_VARIANTS) {
    const advice = 'Draw from more numbers, and show them in the statement'
    problems.push(`params: ${drawn.length} seeds show ${variants} different variants, under ${MIN_VARIANTS}. ${advice}`)
  }
  if (keys === 1) problems.push('params: every seed has the same right answers, so they can be copied')
  return { variants, problems }
}

async function prove(subject: Subject, leastSeeds: number, result: QuestionVerification): Promise<void> {
  const { pool, pack, folder, question } = subject
  const outline = await askQuestion(pool, pack, { kind: 'outline', question })
  const count = outline.hasParams ? Math.max(leastSeeds, MIN_SEEDS) : SEEDS_WITHOUT_PARAMS
  const drawn: Drawn[] = []
  const firstSeeds = new Map<string, string>()
  for (result.seeds = 1; ; result.seeds++) {
    const seed = String(result.seeds)
    try {
      const draw = (): Promise<Params> => askQuestion(pool, pack, { kind: 'draw', question, seed })
      const params = await draw()
      const instance = await askQuestion(pool, pack, { kind: 'instantiate', question, params })
      drawn.push({ seed, params, instance })
      const problems = await gradingProblems(subject, { seed, params, instance })
      if (drawn.length <= SEEDS_WITHOUT_PARAMS && distinct([params, await draw()]) > 1) {
        problems.push('params: one seed gives different numbers. Take all randomness from `random`')
      }
      for (const problem of problems) if (!firstSeeds.has(problem)) firstSeeds.set(problem, seed)
    } catch (error) {
      throw error instanceof PackError ? new PackError([`${error.message}\n(seed ${seed})`]) : error
    }
    if (result.seeds >= count) break
  }
  const report = (problems: string[]): void => {
    result.problems.push(...problems.map((problem) => `${folder}/question.ts: ${problem}`))
  }
  report([...firstSeeds].map(([problem, seed]) => `${problem} (seed ${seed})`))
  report(unusedMistakes(outline, drawn))

  const instances = drawn.map(({ instance }) => instance)
  const { problems, warnings } = questionTextFindings(pack, folder, outline.texts, instances)
  result.problems.push(...new Set(problems))
  result.warnings.push(...new Set(warnings))
  if (!outline.hasParams) return
  const varied = variety(subject, drawn)
  result.variants = varied.variants
  report(varied.problems)
}

/** The seeds are 1, 2 and so on, so `variant --seed` repeats any of them. */
export async function verifyQuestion(
  pool: Pool,
  pack: PackBundle,
  folder: string,
  leastSeeds: number,
): Promise<QuestionVerification> {
  const id = `${pack.id}/${folder}`
  const warnings = strayWarnings(pack, (path) => path.startsWith(`${folder}/`))
  const result: QuestionVerification = { id, problems: [], warnings, seeds: 0, variants: 1 }
  try {
    await prove({ pool, pack, folder, question: id }, leastSeeds, result)
  } catch (error) {
    if (!(error instanceof PackError)) throw error
    result.problems.push(...error.problems)
  }
  return result
}
