/**
 * A view of a running interpreter from outside. It only reads the guest's memory, so it runs none of the submission's
 * code, takes no fuel and leaves no mark. Frames, instructions and objects are known by their addresses.
 */
import type { TraceObject } from '../trace'
import type { Place } from './guest'

/** The most entries that are read of one object, and the most characters of one text. */
export const MAX_ENTRIES = 100
export const MAX_TEXT_LENGTH = 120

/** A plain value as text, or the address of an object that has entries. */
export type Seen = string | number

export interface Description {
  kind: Exclude<TraceObject['kind'], 'scope'>
  name: string
  entries: [key: Seen, value: Seen][]
  /** How many entries it has in all. */
  size: number
}

export interface Variable {
  name: string
  value: Seen
  /** Where a variable that closures share is stored. */
  cell?: number
  /** For one of an enclosing function, that function's name. */
  owner?: string
}

export interface FrameVariables {
  own: Variable[]
  enclosed: Variable[]
  /** Of the top level. */
  fileVariables(): Variable[]
  /** Otherwise these are only what this function uses. */
  isFileWhole: boolean
}

/**
 * A `quiet` instruction only tidies up, and begins no step. A `pause` leaves a generator that has yet to start. After a
 * `tail-call` its function returns at once.
 */
export type Role = 'ordinary' | 'quiet' | 'return' | 'pause' | 'tail-call'

/** A function of the submission or of a provided file. */
export interface Code {
  name: string
  /** Absent for the submission's own. */
  file?: string
  isTopLevel: boolean
  /** The text of its file. */
  sourceLines: string[]
  /** 0 for an instruction that belongs to no line. */
  lineAt(instruction: number): number
  roleAt(instruction: number): Role
}

export interface Inspector {
  /** These two give 0 where there is no frame. */
  runningFrame(): number
  callerOf(frame: number): number
  /** Undefined for a frame of a driver or of the library. */
  codeOf(frame: number): Code | undefined
  /** The instruction of a frame that waits for a call. */
  waitingAt(frame: number): number
  /** Only for a frame that has a `Code`. */
  variablesOf(frame: number, instruction: number): FrameVariables
  /** What a `return` gives. `operands` is the top of the frame's stack of operands. */
  resultOf(instruction: number, operands: number): Seen
  /** The exception that is on its way out, or else the one that a handler has just found on its `operands`. */
  thrown(operands?: number): string | undefined
  describe(object: number): Description
  /** False once an object that was described has been freed. */
  isAlive(object: number): boolean
  /** What a program has written to its standard output, and the interpreter still holds in a buffer. */
  unflushed?(): string
}

/** Beyond so many frames of the library, the submission's are not looked for. */
const MAX_FOREIGN_FRAMES = 200

/** The innermost line of the submission or of a provided file. `instruction` is the running frame's, if it is known. */
export function runningPlace(inspector: Inspector, instruction?: number): Place | undefined {
  let frame = inspector.runningFrame()
  for (let passed = 0; frame && passed < MAX_FOREIGN_FRAMES; passed++) {
    const code = inspector.codeOf(frame)
    const line = code?.lineAt((passed === 0 && instruction) || inspector.waitingAt(frame))
    if (code && line) return code.file === undefined ? { line } : { line, file: code.file }
    frame = inspector.callerOf(frame)
  }
  return undefined
}

export const shortened = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text

/** A sequence, of which `item` is asked only for the first `MAX_ENTRIES`. */
export function describeSequence(
  kind: 'list' | 'tuple',
  name: string,
  size: number,
  item: (index: number) => Seen,
): Description {
  const entries: Description['entries'] = []
  for (let index = 0; index < size && index < MAX_ENTRIES; index++) entries.push([INDEXES[index], item(index)])
  return { kind, name, entries, size }
}

const INDEXES = Array.from({ length: MAX_ENTRIES }, (_, index) => String(index))
