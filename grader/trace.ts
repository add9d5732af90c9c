/*
 * A trace is one case, line by line. No step holds values. Each variable, element and field has a history instead, so
 * the state at any step is a binary search away, and so is a value's last change. `trace-state.ts` does both.
 */
import type { Replay } from './picture'
import type { Trial, TrialResult } from './report'

export const tracedLanguages = ['typescript', 'python']

export const MAX_TRACE_STEPS = 3000
/** Of a trace as JSON, without its replay. */
export const MAX_TRACE_BYTES = 1_500_000

/** A plain value as its language writes it, such as `5n` or `'abc'`, or else an index into `Trace.objects`. */
export type TraceValue = string | number

/** Pairs of a step's index and what holds from that step on, in the order of the steps. */
export type History<T> = [step: number, value: T][]

/** A variable, an element, a member or a field. */
export interface Slot {
  /** A name, a list's index as text, a map's key, or a set's member. */
  key: TraceValue
  /** `null` while it does not exist. A set's member has itself as its value. */
  history: History<TraceValue | null>
}

/** Something with an identity. Slots that name the same index share it, and may form a cycle. */
export interface TraceObject {
  /** An `object` has fields. A `scope` has the variables of a call or a file. A `capability` has only its name. */
  kind: 'list' | 'tuple' | 'map' | 'set' | 'object' | 'scope' | 'capability'
  /** Its class, such as `Node` or `deque`. For a scope the function's name, or `MODULE`. */
  name: string
  slots: Slot[]
  /** How many more slots it has than are recorded. */
  omitted?: History<number>
}

/** Names the top level of a file, as a function and as a scope. */
export const MODULE = '<module>'

/** One call of a function of the submission or of a provided file. */
export interface TraceCall {
  function: string
  /** A provided file's name. Absent in the submission's own code. */
  file?: string
  /** The index of the call that made this one, and the line where it waits. Absent at the bottom of the stack. */
  caller?: { call: number; line: number }
  /** How many calls lie below it. Of a very deep stack only the top is recorded, so there may be fewer callers. */
  depth: number
  /** Indexes into `objects`: its own variables with `this` or `self`, those of enclosing functions, then the file's. */
  scopes: number[]
}

export interface TraceStep {
  /**
   * A step shows the state before its line runs. `resume` is a line going on after a call that it made. `return` and
   * `throw` are the last step of a call, and show the state after it.
   */
  kind: 'line' | 'resume' | 'return' | 'throw'
  /** From 1, in the file of its call. */
  line: number
  /** An index into `calls`. */
  call: number
  /** What is returned or thrown. */
  value?: TraceValue
  /** What is printed between this step and the next. */
  output?: string
  /** The latest step of `Trace.replay` when this one begins. Absent if there is none, or the replay left it out. */
  replayStep?: number
  /** The steps of `Trace.replay` that this one makes: its calls of capabilities, or its return to the grader. */
  causes?: number[]
  /** How many steps were left out just before this one. In a run of millions it is an estimate. */
  skipped?: number
}

export interface LineFuel {
  line: number
  file?: string
  /** How often the line was begun. In a run of millions of steps it is an estimate. */
  times: number
  /** Its part of the fuel, from 0 to 1, without the functions of the student's that it calls. */
  share: number
}

export interface Trace {
  steps: TraceStep[]
  calls: TraceCall[]
  objects: TraceObject[]
  /** This run's own replay, with the exercise's pictures. */
  replay?: Replay
  /** Index of the step that breaks the rule, where a page should open. Absent if the case passed. */
  broken?: number
  /** For a run that ended without fuel, the dearest line first. `steps` then ends with the last turns. */
  fuel?: LineFuel[]
  /** Whether steps were left out: where a step has `skipped`, or after the last one. */
  truncated: boolean
}

/** Which case to trace. */
export type TraceTarget =
  /** An input as Run takes it. With a counterexample's `input` and `luck`, this is the quick way to that. */
  | { trial: Trial }
  /** The counterexample that grading with this seed gives for the check. Without a check: the first, or else the first example. */
  | { seed: string; check?: string }
  /** An index into the results of Run. */
  | { example: number }

export const traceRefusals = [
  /** The language is none of `tracedLanguages`. */
  'language',
  /** The code does not load. `result` says why. */
  'not-loaded',
  /** The input is outside the exercise's rules. `result` says how. */
  'bad-input',
  /** The check passes, or fails only on a secret case, or there is no such example. */
  'no-case',
  /** No line of the submission ran, or its values are too large to show. `result` has the outcome. */
  'untraceable',
  'platform-error',
] as const
export type TraceRefusal = (typeof traceRefusals)[number]

/** Has either `trace` or `refusal`. */
export interface TraceReport {
  exercise: string
  language: string
  /** What Run says of the case. Its replay is in the trace. */
  result?: TrialResult
  trace?: Trace
  refusal?: TraceRefusal
}
