/** Where a program stopped, and why, in words for the student. */
import type { Fault } from '../../../fault'
import type { Place as Line } from '../../../sandbox/guest'
import type { Explanation } from '../../../sandbox/interpreter'
import { guestFault } from '../../../sandbox/messages'
import type { LineTable } from '../../compilation'

/** What the runtime, or a failed check, gave as the cause. */
export interface Stop {
  reason: string
  text: string
}

export type Place = Pick<Explanation, 'line' | 'traceback'>

const MAX_SHOWN_FRAMES = 10
/** Beyond the library's own frames, such as those of a sort. */
export const KEPT_FRAMES = 100

/** By the name of the function that a failed check calls. */
const CHECKS: [RegExp, string][] = [
  [/divrem/, 'division'],
  [/shift/, 'shift'],
  [/overflow/, 'overflow'],
  [/out_of_bounds/, 'index'],
  [/type_mismatch/, 'null'],
  [/missing_return/, 'return'],
]

export const reasonOfCheck = (name: string): string => CHECKS.find(([pattern]) => pattern.test(name))?.[1] ?? 'crash'

const SUBMISSION_FILE = /^submission\.(c|cpp)$/

/** The frames of the submission and the provided files in one of V8's stack traces, the innermost first. */
function framesOf(stack: string, { files, rows }: LineTable): { file: string; line: number }[] {
  const frames: { file: string; line: number }[] = []
  for (const [, hex] of stack.matchAll(/wasm-function\[\d+\]:0x([\da-f]+)/g)) {
    const offset = parseInt(hex, 16)
    let [low, high] = [0, rows.length / 3]
    while (low < high) {
      const middle = (low + high) >> 1
      if (rows[3 * middle] <= offset) low = middle + 1
      else high = middle
    }
    if (low > 0 && rows[3 * low - 1] > 0) frames.push({ file: files[rows[3 * low - 2]], line: rows[3 * low - 1] })
  }
  return frames
}

/** The innermost line of the submission, or of a file with one of the `provided` names. */
export function innermostLine(
  stack: string,
  table: LineTable,
  lineCount: number,
  provided: string[],
): Line | undefined {
  for (const { file, line } of framesOf(stack, table)) {
    if (SUBMISSION_FILE.test(file) && line <= lineCount) return { line }
    const name = file.slice(file.lastIndexOf('/') + 1)
    if (provided.includes(name)) return { line, file: name }
  }
  return undefined
}

export function placeOf(stack: string, table: LineTable, lineCount: number): Place {
  const frames = framesOf(stack, table)
  const own = frames.find(({ file, line }) => SUBMISSION_FILE.test(file) && line <= lineCount)
  const shown = frames.map(({ file, line }) => `at ${file}:${line}`).filter((text, i, all) => text !== all[i - 1])
  return { line: own?.line, traceback: shown.slice(0, MAX_SHOWN_FRAMES).join('\n') || undefined }
}

/**
 * For a stack that is full. With only a few calls under way, it is their variables that have filled it. It names no line,
 * since the trap lies at the end of a function and not at the variable.
 */
export function largeLocalsFault(stack: string, stackBytes: number): Fault | undefined {
  const calls = stack.match(/wasm-function\[/g)?.length ?? 0
  if (calls === 0 || calls >= KEPT_FRAMES / 2) return undefined
  return guestFault('runtime-error', 'guest.large-locals', { megabytes: stackBytes >> 20 }, {}, 'recursion-too-deep')
}

/** libc++ words it as `FILE:LINE: libc++ Hardening assertion CONDITION failed: REASON`. */
function ofLibrary(text: string): Stop {
  const reason = text.replace(/^.*? failed: /s, '').trim()
  if (/out.of.(bounds|range)/.test(reason)) return { reason: 'index', text: '' }
  if (/empty/.test(reason)) return { reason: 'empty', text: reason }
  return /disengaged/.test(reason) ? { reason: 'no-value', text: '' } : { reason: 'library', text: reason }
}

const REASONS = [
  'index',
  'null',
  'overflow',
  'division',
  'shift',
  'return',
  'assert',
  'throw',
  'abort',
  'empty',
  'no-value',
  'library',
  'address',
  'crash',
] as const

/** Without a `stop`, it was the machine that refused an instruction, and `message` is V8's. */
export function stopFault(stop: Stop | undefined, message: string, place: Place): Fault {
  const trap = /memory access out of bounds/.test(message)
    ? 'address'
    : /by zero|unrepresentable/.test(message)
      ? 'division'
      : 'crash'
  const { reason, text } = stop?.reason === 'library' ? ofLibrary(stop.text) : (stop ?? { reason: trap, text: '' })
  const kind = REASONS.find((known) => known === reason) ?? 'crash'
  const { line, traceback } = place
  if (!line) return guestFault('runtime-error', 'guest.stopped-somewhere', { error: text || kind }, { traceback })
  const detail = { location: { line }, traceback }
  const faultKind = kind === 'overflow' ? 'overflow' : 'other'
  return guestFault('runtime-error', `guest.stopped-${kind}`, { line, text }, detail, faultKind)
}
