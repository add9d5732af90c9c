import type { ExerciseVerification, MutationResult, QuestionVerification } from '../grader/verify/verification'
import { counted, indent, inert, paint } from './terminal'

export function problemLines(problems: string[]): string[] {
  return problems.map((problem) => `    ${paint('red', '✗')} ${indent(inert(problem), 6).trimStart()}`)
}

export function warningLines(warnings: string[]): string[] {
  return warnings.map((warning) => `    ${paint('yellow', '!')} ${indent(inert(warning), 6).trimStart()}`)
}

export function caughtRate(results: MutationResult[]): string {
  const total = results.reduce((sum, result) => sum + result.total, 0)
  const caught = total - results.flatMap((result) => result.survivors).length
  return `${caught} of ${counted(total, 'mutant')} caught${total > 0 ? ` (${Math.floor((100 * caught) / total)}%)` : ''}`
}

function mutationLines(mutation: MutationResult, withSurvivors: boolean): string[] {
  return [
    `    ${caughtRate([mutation])} in ${inert(mutation.solution)}`,
    ...(withSurvivors ? mutation.survivors : []).flatMap(({ line, before, after }) => [
      `    survives: ${inert(mutation.solution)}:${line}`,
      paint('red', indent(inert(before).replace(/^/gm, '- '), 6)),
      paint('green', indent(inert(after).replace(/^/gm, '+ '), 6)),
    ]),
  ]
}

function calibrationLines({ peakShare, peakMegabytes = {}, meanMilliseconds }: ExerciseVerification): string[] {
  const languages = Object.keys(meanMilliseconds).sort().reverse()
  if (languages.length === 0) return []
  const time = (milliseconds?: number): string => (milliseconds === undefined ? '–' : `${Math.round(milliseconds)} ms`)
  const percent = (share?: number): string => (share === undefined ? '–' : `${(share * 100).toFixed(1)}%`)
  const size = (megabytes?: number): string => (megabytes === undefined ? '–' : `${megabytes.toFixed(1)} MB`)
  const rows = [
    ['', ...languages],
    ...Object.entries(peakShare).map(([check, shares]) => [
      `peak fuel, ${inert(check)}`,
      ...languages.map((language) => percent(shares[language])),
    ]),
    ...Object.entries(peakMegabytes).map(([check, peaks]) => [
      `peak memory, ${inert(check)}`,
      ...languages.map((language) => size(peaks[language])),
    ]),
    ['mean time, right', ...languages.map((language) => time(meanMilliseconds[language].right))],
    ['mean time, wrong', ...languages.map((language) => time(meanMilliseconds[language].wrong))],
  ]
  const width = Math.max(...rows.map(([name]) => name.length))
  return rows.map(([name, ...cells]) =>
    paint('dim', `    ${name.padEnd(width)}${cells.map((cell) => cell.padStart(12)).join('')}`),
  )
}

export function questionVerificationText({ id, seeds, variants, warnings, problems }: QuestionVerification): string {
  const isSound = problems.length === 0
  const mark = isSound ? paint('green', '✓') : paint('red', '✗')
  const counts = isSound ? `  ${counted(variants, 'variant')} on ${counted(seeds, 'seed')}` : ''
  return [`${mark} ${paint('bold', id)}${counts}`, ...warningLines(warnings), ...problemLines(problems)].join('\n')
}

export function verificationText(result: ExerciseVerification, withSurvivors: boolean): string {
  const { mutations, notes = [], solutions } = result
  const mark = result.problems.length === 0 ? paint('green', '✓') : paint('red', '✗')
  const lacksMutants = withSurvivors && mutations?.length === 0
  return [
    `${mark} ${paint('bold', result.id)}${solutions > 0 ? `  ${counted(solutions, 'solution')}` : ''}`,
    ...calibrationLines(result),
    ...(mutations ?? []).flatMap((mutation) => mutationLines(mutation, withSurvivors)),
    ...(lacksMutants ? ['    no mutants: there is no such right solution'] : []),
    ...notes.map((note) => `    ${inert(note)}`),
    ...warningLines(result.warnings),
    ...problemLines(result.problems),
  ].join('\n')
}
