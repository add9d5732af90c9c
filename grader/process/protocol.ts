import type { Compilation, CompileJob } from '../languages/compilation'
import type { ToolchainPaths } from '../languages/cpp/sources'
import type { Params } from '../question'
import type { Field } from '../questions/field'
import type { Trial } from '../report'
import type { TraceTarget } from '../trace'

/**
 * The pool and a grading process take turns on a socket of their own, so nothing that pack code prints can pass for a
 * reply. A frame is four bytes of length and that much JSON.
 */
export const CHANNEL_FD = 3
/** In the same frames, a grading process talks with its validator's process, which has the socket as its input. */
export const VALIDATOR_FD = 4
export const VALIDATOR_ROLE = 'validator'
export const HEADER_BYTES = 4
export const MAX_REPLY_BYTES = 32 * 2 ** 20

export interface GradeOptions {
  /** Multiplies every fuel budget. */
  fuelScale?: number
  /** For measuring: no set-up is free, so a budget that covers the bill does for any number of cases. */
  billsSetup?: boolean
  /** Also validates each generated case against the exercise's own rules. */
  strict?: boolean
  stopAtFirstFailure?: boolean
  /** Leaves out the work that only explains a failure. */
  verdictsOnly?: boolean
  /** For authors: the usage of a check says how a secret case failed. The report never does. */
  explainsSecrets?: boolean
  /** The ids of the only checks to run. */
  checks?: string[]
}

export interface Submitted {
  exercise: string
  language: string
  source: string
  /** The pool adds it, for a language that is compiled. */
  compiled?: Compilation
  /** The same for the exercise's validator. */
  compiledValidator?: Compilation
}

interface Answered {
  answers: string
  seed: string
  salt: string
  reveal?: boolean
  onlyRead?: boolean
}

/** `question` is `pack/question`. */
export type QuestionTask = { question: string } & (
  | { kind: 'outline' }
  | { kind: 'draw'; seed: string; earlier?: Params }
  | { kind: 'instantiate'; params: Params }
  | ({ kind: 'grade-answers'; params: Params } & Answered)
  /** These two are for a fixed question, and run no pack's code. */
  | ({ kind: 'grade-fields'; fields: Field[] } & Answered)
  | { kind: 'check-key'; fields: Field[] }
)

/** `exercise` is `pack/exercise`. */
export type Task =
  | QuestionTask
  | { kind: 'inspect' }
  | { kind: 'describe'; exercise: string }
  | ({ kind: 'grade'; seed: string } & Submitted & GradeOptions)
  | ({ kind: 'run'; trial?: Trial } & Submitted)
  | ({ kind: 'trace'; target: TraceTarget } & Submitted)
  | ({ kind: 'search'; inputs: number; checks?: string[] } & Submitted)
  | ({ kind: 'try-run'; trial?: Trial; fuel: number } & Submitted)

export interface Request {
  task: Task
  version: string
  /** The pack's checkers, sent to each process once. */
  code?: string
  /** Comes with `code`: the pack's manifest, drivers, validators and provided files. */
  files?: Record<string, string>
  watchdogMs: number
  /** Until it is, a task that needs more memory than any grading may take is only answered with its need. */
  memoryReserved: boolean
}

export interface CompilerRequest {
  paths: ToolchainPaths
  job: CompileJob
}

export function frame(value: unknown): Buffer {
  const json = JSON.stringify(value)
  const bytes = Buffer.allocUnsafe(HEADER_BYTES + Buffer.byteLength(json))
  bytes.writeUInt32LE(bytes.length - HEADER_BYTES)
  bytes.write(json, HEADER_BYTES)
  return bytes
}
