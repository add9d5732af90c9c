/** Reads what Clang and the linker print, and keeps of it what a student can act on. */
import type { Fault } from '../../../fault'
import { guestFault } from '../../../sandbox/messages'
import { syntaxFault } from '../../../sandbox/source'
import { lineOfName, withoutCommentsAndLiterals } from '../scan'
import { SOURCE_FOLDER } from './unit'

export interface Remark {
  file: string
  line: number
  /** In bytes. */
  column: number
  text: string
}

/** `context` has its notes, and then the `#include`s that led to it. */
export interface CompileError extends Remark {
  context: Remark[]
}

const MAX_SHOWN_ERRORS = 10
const MAX_TEXT_LENGTH = 400
const REMARK = /^(.{1,200}?):(\d+):(\d+): (fatal error|error|warning|note): (.*)/
const INCLUDED = /^In file included from (.{1,200}?):(\d+):/

function plain(text: string): string {
  const short = text
    .slice(0, 4 * MAX_TEXT_LENGTH)
    .replace(/\b(?:__2|pigeonhole|__pigeonhole_constant)::/g, '')
    .replaceAll(SOURCE_FOLDER, '')
  const bare = short.replace(/ \[-W[\w+=-]+\]$/, '')
  return bare.length > MAX_TEXT_LENGTH ? `${bare.slice(0, MAX_TEXT_LENGTH)}…` : bare
}

export function readErrors(printed: string): CompileError[] {
  const errors: CompileError[] = []
  let inclusions: Remark[] = []
  /** The error to which a note belongs. A warning's notes are dropped with it. */
  let latest: CompileError | undefined
  for (const line of printed.split('\n')) {
    const included = INCLUDED.exec(line)
    if (included) inclusions.unshift({ file: included[1], line: Number(included[2]), column: 1, text: '' })
    const found = REMARK.exec(line)
    if (!found) continue
    const remark = { file: found[1], line: Number(found[2]), column: Number(found[3]), text: plain(found[5]) }
    if (found[4] === 'note') latest?.context.splice(latest.context.findLastIndex(({ text }) => text) + 1, 0, remark)
    else if (found[4] === 'warning') latest = undefined
    else errors.push((latest = { ...remark, context: inclusions }))
    inclusions = []
  }
  return errors.map(withRootCause)
}

/** A missing `operator<` shows as a failed call of `std::less`, with the cause in a note. */
function withRootCause(error: CompileError): CompileError {
  if (error.file.startsWith(SOURCE_FOLDER)) return error
  const cause = error.context.map(({ text }) => /invalid operands to .*/.exec(text)?.[0]).find(Boolean)
  return cause ? { ...error, text: cause } : error
}

/** The student's own source, as the compiler saw it. */
export interface OwnFile {
  path: string
  text: string
}

/** Where an error shows in the submission: at itself, or at the line that used the template or included the file. */
export function ownPlace(error: CompileError, own: OwnFile): { line: number; column: number } | undefined {
  const leadsThere = ({ file, text }: Remark) =>
    file === own.path && !/^(candidate|forward declaration|declared)|declared here$/.test(text)
  const remark = error.file === own.path ? error : error.context.find(leadsThere)
  if (!remark) return undefined
  const lines = own.text.split('\n')
  const line = Math.min(Math.max(remark.line, 1), lines.length)
  return { line, column: Buffer.from(lines[line - 1]).toString('utf8', 0, remark.column - 1).length + 1 }
}

/** The traceback lists the errors as `submission.cpp:LINE:COLUMN: error: TEXT`. */
export function compileFault(errors: CompileError[], own: OwnFile): Fault {
  const listed = errors.flatMap((error) => {
    const place = ownPlace(error, own)
    if (place) return `${plain(own.path)}:${place.line}:${place.column}: error: ${error.text}`
    return error.file.startsWith(SOURCE_FOLDER)
      ? `${plain(error.file)}:${error.line}:${error.column}: error: ${error.text}`
      : []
  })
  const traceback = [...new Set(listed)].slice(0, MAX_SHOWN_ERRORS).join('\n')
  const first = errors.find((error) => ownPlace(error, own)) ?? errors[0]
  const location = ownPlace(first, own)
  const reason = first.text
  if (!location) return guestFault('compile-error', 'guest.compile-somewhere', { reason }, { traceback })
  const header = /^'(.*)' file not found/.exec(reason)?.[1]
  if (header) return guestFault('compile-error', 'guest.no-header', { line: location.line, name: header }, { location })
  const pasted = syntaxFault(own.text, reason, location.line, location.column)
  if (pasted.message.key !== 'guest.syntax') return pasted
  return guestFault('compile-error', 'guest.compile', { line: location.line, reason }, { location, traceback })
}

export function linkFault(printed: string, own: OwnFile): Fault {
  const [, problem, symbol] = /(undefined|duplicate) symbol: (.*)/.exec(printed) ?? []
  if (!problem) {
    if (/memory too (large|small)/.test(printed)) return guestFault('memory-limit', 'guest.globals-too-large')
    return guestFault('compile-error', 'guest.compile-somewhere', {
      reason: plain(/error: (.*)/.exec(printed)?.[1] ?? '?'),
    })
  }
  const name = plain(symbol).replace('vtable for ', '')
  if (/^(main|__main_void|__main_argc_argv)$/.test(name)) return guestFault('compile-error', 'guest.no-main')
  const lastWord = /(\w+)\W*$/.exec(name.split(/[(<]/)[0])?.[1] ?? ''
  const line = lineOfName(withoutCommentsAndLiterals(own.text), lastWord)
  const key = problem === 'undefined' ? 'guest.never-defined' : 'guest.defined-twice'
  return guestFault('compile-error', key, { name }, { location: line ? { line } : undefined })
}
