/** What passes between the compiling stage and the rest of the grader. It is all JSON. */
import type { Fault } from '../fault'
import type { Message } from '../message'
import type { AuthorCode } from '../sandbox/guest'
import type { Api } from '../shape'

/** All that a compilation depends on, beside the platform's own version. */
export interface CompileJob {
  language: string
  source: string
  api: Api
  author: AuthorCode
  /** For a validator, which was proven with a desktop's compiler, and may lean on what that lets pass. */
  isUnchecked?: boolean
}

export type PlainFault = Pick<Fault, 'verdict' | 'message' | 'detail'>

export interface LineTable {
  files: string[]
  /** Threes of an offset in the module, an index into `files` and a line, by rising offset. Line 0 is no line. */
  rows: number[]
}

export interface Program {
  /** Metered, in base64. */
  wasm: string
  lines: LineTable
  stackBytes: number
  /** By name, the functions, classes and methods that the source lacks, or has in a form that cannot be called. */
  unusable: Record<string, PlainFault | null>
}

export type Compilation = ({ program: Program } | { fault: PlainFault }) & {
  /** To be shown beside any failure: where the source may meet a difference from a desktop. */
  notes: Message[]
}
