import { compareFormulas, compareGrowth, compareNumbers, readAnswer } from '../../../grader/formula'
import type { Domains, ReadOptions, Tolerance } from '../../../grader/formula'

export function read(text: string, kind: ReadOptions['kind'] = 'formula', variables = ['n', 'm', 'k']) {
  const reading = readAnswer(text, { kind, variables })
  if (reading.outcome !== 'read') throw new Error(`${text}: ${reading.message.text}`)
  return reading
}

export function numbers(given: string, answer: string, tolerance?: Tolerance) {
  return compareNumbers(read(given, 'number').expression, read(answer, 'number').expression, tolerance).outcome
}

export function formulas(given: string, answer: string, domains: Domains = { n: {}, m: {} }) {
  const [first, second] = [given, answer].map((text) => read(text, 'formula', Object.keys(domains)).expression)
  return compareFormulas(first, second, domains)
}

export function growth(given: string, answer: string, variables = ['n', 'm', 'k']) {
  const [first, second] = [given, answer].map((text) => read(text, 'growth', variables).expression)
  return compareGrowth(first, second, variables)
}

/** The rows of a table, whose cells stand between double bars. */
export function rows({ raw: [table] }: TemplateStringsArray): string[][] {
  const lines = table.trim().split('\n')
  return lines.map((line) => line.split('‖').map((cell) => cell.trim()))
}
