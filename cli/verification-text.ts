import type { ExerciseVerification, MutationResult } from '../grader/verify/verification'
import { counted, indent, inert, paint } from './terminal'

export function problemLines(problems: string[]): string[] {
  return problems.map((problem) => `    ${paint('red', '✗')} ${indent(inert(problem), 6).trimStart()}`)
}

export function caughtRate(results: MutationResult[]): string {
  const total = results.reduce((sum, result) => sum + result.total, 0)
  const caught = total - results.flatMap((result) => result.survivors).length
  return `${caught} of ${counted(total, 'mutant')} caught${total > 0 ? ` (${Math.floor((100 * caught) / total)}%)` : ''}`
}

function mutationLines(mutation: MutationResult): string[] {
  return [
    `    ${caughtRate([mutation])}`,
    ...mutation.survivors.flatMap(({ line, before, after }) => [
      `    survives: ${inert(mutation.solution)}:${line}`,
      paint('red', indent(inert(before).replace(/^/gm, '- '), 6)),
      paint('green', indent(inert(after).replace(/^/gm, '+ '), 6)),
    ]),
  ]
}

function calibrationLines({ peakShare, meanMilliseconds }: ExerciseVerification): string[] {
  const languages = Object.keys(meanMilliseconds).sort().reverse()
  if (languages.length === 0) return []
  const time = (milliseconds?: number): string => (milliseconds === undefined ? '–' : `${Math.round(milliseconds)} ms`)
  const percent = (share?: number): string => (share === undefined ? '–' : `${(share * 100).toFixed(1)}%`)
  const rows = [
    ['', ...languages],
    ...Object.entries(peakShare).map(([check, shares]) => [
      `peak fuel, ${inert(check)}`,
      ...languages.map((language) => percent(shares[language])),
    ]),
    ['mean time, right', ...languages.map((language) => time(meanMilliseconds[language].right))],
    ['mean time, wrong', ...languages.map((language) => time(meanMilliseconds[language].wrong))],
  ]
  const width = Math.max(...rows.map(([name]) => name.length))
  return rows.map(([name, ...cells]) =>
    paint('dim', `    ${name.padEnd(width)}${cells.map((cell) => cell.padStart(12)).join('')}`),
  )
}

export function verificationText(result: ExerciseVerification, withMutants: boolean): string {
  const sound = result.problems.length === 0
  const noMutants = withMutants && sound ? ['    no mutants: there is no such right TypeScript solution'] : []
  return [
    `${sound ? paint('green', '✓') : paint('red', '✗')} ${paint('bold', result.id)}  ${counted(result.solutions, 'solution')}`,
    ...calibrationLines(result),
    ...(result.mutation ? mutationLines(result.mutation) : noMutants),
    ...problemLines(result.problems),
  ].join('\n')
}
