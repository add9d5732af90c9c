import { existsSync, readFileSync } from 'node:fs'
import { onTestFinished } from 'vitest'
import { createGrader, type GraderOptions, type PackBundle } from '../../grader'
import { checker, RIGHT, tinyPack } from '../support/tiny-pack'

export const hasProc = existsSync('/proc/self/task')

/** Every process below this one, parents first. */
export function descendants(pid = process.pid): number[] {
  try {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number)
    return children.flatMap((child) => [child, ...descendants(child)])
  } catch {
    return []
  }
}

/** A process that has ended has no command line, even before it is reaped. */
export function isGradingProcess(pid: number) {
  try {
    const words = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0')
    return words[0] === process.execPath && words.some((word) => word.endsWith('grading-process.js'))
  } catch {
    return false
  }
}

export const packThatRuns = (first: string) => tinyPack({ 'double/exercise.ts': checker({ first }) })

/** A pack whose report carries the value of an expression, or the code of its error, as its message. */
export const packThatSays = (expression: string) =>
  packThatRuns(`const node = (name) => process.getBuiltinModule(name)
    let words
    try { words = ${expression} } catch (error) { words = error.code }
    t.fail('said', { words: String(words) })`)

export function startGrader(options: GraderOptions = {}) {
  const causes: string[] = []
  const grader = createGrader({ jobs: 1, onError: (cause) => causes.push(cause), ...options })
  onTestFinished(() => grader.close())
  const grade = (pack: PackBundle, source = RIGHT, seed = '1') =>
    grader.grade({ pack, exercise: 'tiny/double', language: 'typescript', source, seed })
  const ask = async (expression: string) => (await grade(await packThatSays(expression))).checks[0].message
  return { grader, grade, ask, causes }
}
