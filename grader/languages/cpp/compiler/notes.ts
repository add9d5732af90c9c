/** Where a source may meet a difference from a desktop. A note is shown beside any failure, and changes no verdict. */
import type { Message } from '../../../message'
import { guestMessage, type GuestMessageKey } from '../../../sandbox/messages'
import { blank, lineAt, withoutComments, withoutCommentsAndLiterals } from '../scan'

interface Difference {
  key: GuestMessageKey
  inCode: RegExp
  inLiterals?: RegExp
  /** Whether it can be why the source does not compile. */
  breaksCompiling?: boolean
}

const DIFFERENCES: Difference[] = [
  {
    key: 'guest.note-long',
    inCode:
      /\blong\b|\b(?:\d[\d']{0,30}|0x[\dA-Fa-f']{1,30})(?:[uU]?[lL]|[lL][uU])\b|\b(?:U?LONG_M(?:AX|IN)|ulong|atol|labs|lround|st(?:rt)?ou?l|__builtin_(?:popcount|clz|ctz|parity|ffs)l|u?int_fast(?:16|32)_t)\b/,
    inLiterals: /%[-+ #\d.]{0,9}(?:l|I64)[diuxo]/,
    breaksCompiling: true,
  },
  {
    key: 'guest.note-size',
    inCode:
      /\b(?:s?size_t|SIZE_MAX|ptrdiff_t|u?intptr_t)\b|\bhash\s?<|\b(?:size|length)\(\)\)?\s?(?:\*|<<\s?\d)|\*\s?\(?[\w.[\]]{1,40}\.(?:size|length)\(\)/,
  },
  { key: 'guest.note-catch', inCode: /\bcatch\s{0,9}\(/ },
  {
    key: 'guest.note-extension',
    inCode:
      /\b(?:null_type|rb_tree_tag|(?:gp|cc)_hash_table|__gnu_(?:pbds|cxx)::|c?rope\s?<|_Find_(?:first|next)|_mm\d{0,3}_\w|__m(?:128|256))/,
    breaksCompiling: true,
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

export function notesOn(source: string, compiles: boolean): Message[] {
  const judged = withoutComments(source).replace(AT_HOME_ONLY, blank)
  const code = withoutCommentsAndLiterals(judged).replace(HARMLESS, blank)
  return DIFFERENCES.filter(({ breaksCompiling }) => compiles || breaksCompiling).flatMap(
    ({ key, inCode, inLiterals }) => {
      const found = inCode.exec(code) ?? inLiterals?.exec(judged)
      return found ? guestMessage(key, { line: lineAt(code, found.index) }) : []
    },
  )
}

/** C lets a function end without a value, so no check can stop it. The compiler warns of it, and of nothing else. */
export function notesOnWarnings(printed: string, ownPath: string): Message[] {
  const warning = printed
    .split('\n')
    .find((line) => line.startsWith(`${ownPath}:`) && line.includes('does not return a value'))
  return warning ? [guestMessage('guest.note-return', { line: warning.split(':')[1] })] : []
}
