/** Where a source may meet a difference from a desktop. A note is shown beside any failure, and changes no verdict. */
import type { Message } from '../../../message'
import { guestMessage, type GuestMessageKey } from '../../../sandbox/messages'
import { blank, lineAt, lineOfName, withoutComments, withoutCommentsAndLiterals } from '../scan'
import type { OwnFile } from './diagnostics'

interface Difference {
  key: GuestMessageKey
  inCode: RegExp
  inLiterals?: RegExp
  /** Where it can show. By default, only in a run. */
  showsIn?: ('compiling' | 'running')[]
}

/** A word that is neither a type of plain numbers nor the start of a statement. */
const OWN_TYPE = String.raw`(?!(?:u?int\w{0,4}|long|short|char|bool|double|float|unsigned|u?ll|U?LL|[iu]\d\d|return|else|new)\b)\w{1,40}`

/** The bracket of an array whose size is given, and is not a small number. */
const LARGE_SIZE = String.raw`\[(?!\d{0,3}\])`

const DIFFERENCES: Difference[] = [
  {
    key: 'guest.note-long',
    inCode:
      /\blong\b|(?<!\.|\d[eE][-+])\b(?:\d[\d']{0,30}|0x[\dA-Fa-f']{1,30})(?:[uU]?[lL]|[lL][uU])\b|\b(?:U?LONG_M(?:AX|IN)|ulong|atol|labs|lround|lrint|to_ulong|st(?:rt)?ou?l|__builtin_(?:popcount|clz|ctz|parity|ffs)l|u?int_fast(?:16|32)_t)\b/,
    inLiterals: /%[-+ #\d.]{0,9}(?:l|I64)[diuxo]/,
    showsIn: ['compiling', 'running'],
  },
  {
    key: 'guest.note-size',
    inCode:
      /\b(?:s?size_t|SIZE_MAX|ptrdiff_t|u?intptr_t)\b|\bhash\s?<|\b(?:size|length)\(\)\)?\s?(?:\*|<<\s?\d)|\*\s?\(?[\w.[\]]{1,40}\.(?:size|length)\(\)/,
  },
  {
    key: 'guest.note-logarithms',
    inCode: /\blog(?:2|10)?l\s?\([^;]{1,80}\/\s?(?:std::)?log/,
  },
  {
    key: 'guest.note-late-array',
    inCode: new RegExp(
      String.raw`\b${OWN_TYPE} \w{1,40}::\w{1,40}${LARGE_SIZE}[^;=]{1,80}\];|\bextern ${OWN_TYPE} \w{1,40}\[`,
    ),
  },
  { key: 'guest.note-catch', inCode: /\bcatch\s{0,9}\(/ },
  {
    key: 'guest.note-extension',
    inCode:
      /\b(?:null_type|rb_tree_tag|(?:gp|cc)_hash_table|__gnu_(?:pbds|cxx)::|c?rope\s?<|_Find_(?:first|next)|_mm\d{0,3}_\w|__m(?:128|256))/,
    showsIn: ['compiling'],
  },
  { key: 'guest.note-file', inCode: /\b(?:freopen|fopen|[io]?fstream\s{1,9}\w)/ },
  { key: 'guest.note-clock', inCode: /\b(?:while|if|for)\b.{0,120}\b(?:clock|now|time|elapsed\w{0,20})\s?\(/ },
  { key: 'guest.note-thread', inCode: /\b(?:pthread_create|j?thread\s{0,9}(?:\w{1,40}\s?)?[({>]|async\s?\()/ },
]

/** What looks like one of the above and is harmless: the wide types, a loop's index, a header's name. */
const HARMLESS =
  /\blong\s+(?:(?:un)?signed\s+|int\s+)?(?:long|double)\b|\bdouble\s+long\b|\bfor\s?\(\s?(?:std::)?size_t\b|#[ \t]*include.*/g
/** What a judge leaves out. */
const AT_HOME_ONLY = /^[ \t]*#[ \t]*(?:ifndef[ \t]+ONLINE_JUDGE|ifdef[ \t]+_?(?:LOCAL|DEBUG))\b[^#]{0,2000}/gm

const WIDE_TYPE = String.raw`(?:long\s{1,9}long(?: int)?|int64_t)`
const WIDE_ALIAS = new RegExp(
  String.raw`\btypedef\s{1,9}${WIDE_TYPE}\s{1,9}(\w{1,40})|\b(?:using|define)\s{1,9}(\w{1,40})[\s=]{1,9}(?:${WIDE_TYPE}|ll)\b`,
  'g',
)
const MAX_TYPE_NAMES = 20
const MAX_WIDE_VARIABLES = 50
const OBJECT = String.raw`\w[\w.[\]%>-]{0,40}`
const SIZE_MINUS = String.raw`${OBJECT}(?:size|length)\(\)\s?-`
/** A size less something, or something less a size, outside of an index. */
const DIFFERENCE_OF_SIZE = String.raw`(?:[\w.]{1,40}(?:size|length)\(\)\s?-|[^;=[]{1,60}-\s?${OBJECT}(?:size|length)\(\))`

/** Where a `size_t` of -1 may go into 64 bits. On a desktop it stays -1, and here it does not. */
function widenedSize(code: string): Difference {
  const aliases = [...code.matchAll(WIDE_ALIAS)].slice(0, MAX_TYPE_NAMES).map((found) => found[1] ?? found[2])
  const type = [WIDE_TYPE, ...aliases].join('|')
  const assigned = String.raw`\b(?:${type})\s{1,9}\w{1,40}\s?=\s?(?:${SIZE_MINUS}|${OBJECT}\.r?find\w{0,20}\()`
  const declared = code.matchAll(new RegExp(String.raw`\b(?:${type})\s{1,9}(\w{1,40})`, 'g'))
  const names = [...new Set([...declared].map((found) => found[1]))].slice(0, MAX_WIDE_VARIABLES)
  const variable = names.map((name) => String.raw`\b${name}`).join('|')
  const changed = String.raw`(?:${variable})\s?[-+]?=\s?${DIFFERENCE_OF_SIZE}`
  // Under `#define int long long` any parameter is wide, also that of a loop's macro.
  const passed = String.raw`[(,]\s?${SIZE_MINUS}`
  const places = [assigned, ...(names.length > 0 ? [changed] : []), ...(aliases.includes('int') ? [passed] : [])]
  return {
    key: 'guest.note-minus-one',
    inCode: new RegExp(places.join('|')),
  }
}

/** A class with starting values, a constructor or a container in it. A plain struct needs no setting up. */
const CONSTRUCTED_CLASS = /\b(?:struct|class) (\w{1,40})[^{;]{0,80}\{[^}]{0,400}?[={(<]/g
const CONTAINER = String.raw`(?:std::)?(?:string|\w{1,20}<[^;(){}]{1,80}>)`

/** An array of objects that is `static` in a function, and so is not among the globals that are set up for free. */
function staticArray(code: string): Difference {
  const classes = [...code.matchAll(CONSTRUCTED_CLASS)].slice(0, MAX_TYPE_NAMES).map((found) => found[1])
  const type = [CONTAINER, ...classes].join('|')
  return {
    key: 'guest.note-static-array',
    inCode: new RegExp(String.raw`[ \t{]static (?:${type}) \w{1,40}${LARGE_SIZE}`),
  }
}

export function notesOn(source: string, compiles: boolean): Message[] {
  const judged = withoutComments(source).replace(AT_HOME_ONLY, blank)
  const code = withoutCommentsAndLiterals(judged)
  const suspect = code.replace(HARMLESS, blank)
  const noteOf = ({ key, inCode, inLiterals, showsIn = ['running'] }: Difference, text: string): Message[] => {
    const found =
      showsIn.includes(compiles ? 'running' : 'compiling') && (inCode.exec(text) ?? inLiterals?.exec(judged))
    return found ? [guestMessage(key, { line: lineAt(code, found.index) })] : []
  }
  return [
    ...DIFFERENCES.flatMap((difference) => noteOf(difference, suspect)),
    ...[widenedSize(code), staticArray(code)].flatMap((difference) => noteOf(difference, code)),
  ]
}

/** Beside the warning of a missing return, which C has anyway. */
export const WARNINGS = ['-Wformat']
/** A source can have any text printed as a warning, and the pattern below is slow on a long one. */
const MAX_WARNING_LENGTH = 400
const FORMAT_MISFIT = /format specifies type ([^*]*) but the argument has type ([^*]*)$/

/** On a desktop each integer that `printf` gets takes 64 bits, so a wrong width often goes unnoticed. */
function misfitsWidth(warning: string): boolean {
  const [, wanted, given] = FORMAT_MISFIT.exec(warning) ?? []
  return wanted !== undefined && wanted.includes('long long') !== given.includes('long long')
}

/** C lets a function end without a value, so no check can stop it. */
const WARNED: [GuestMessageKey, (warning: string) => boolean][] = [
  ['guest.note-return', (warning) => warning.includes('does not return a value')],
  ['guest.note-format', misfitsWidth],
]

/** The linker puts a trap in the place of such a call. In C, a missing include leads to one. */
function noteOnMisdeclared(printed: string, own: OwnFile): Message[] {
  const name = /^wasm-ld: warning: function signature mismatch: (\w{1,100})$/m.exec(printed)?.[1]
  const line = name && lineOfName(withoutCommentsAndLiterals(own.text), name)
  return line ? [guestMessage('guest.note-misdeclared', { line, name })] : []
}

export function notesOnWarnings(printed: string, own: OwnFile): Message[] {
  const warnings = printed
    .split('\n')
    .filter((line) => line.startsWith(`${own.path}:`) && line.length <= MAX_WARNING_LENGTH)
  const ofCompiler = WARNED.flatMap(([key, isMeant]) => {
    const warning = warnings.find(isMeant)
    return warning ? [guestMessage(key, { line: warning.split(':')[1] })] : []
  })
  return [...ofCompiler, ...noteOnMisdeclared(printed, own)]
}
