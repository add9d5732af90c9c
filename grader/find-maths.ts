// Finds formulas in Markdown, as tokens of the type `maths`. Every search ends at the next delimiter of its kind,
// whether that opens or closes, which keeps the scan linear on any text.
import type MarkdownIt from 'markdown-it'
import type StateBlock from 'markdown-it/lib/rules_block/state_block.mjs'
import type StateInline from 'markdown-it/lib/rules_inline/state_inline.mjs'

interface Found {
  before: string
  content: string
  after: string
}

interface Delimiters {
  open: string
  close: string
  pattern: RegExp
  display: boolean
  isMaths(found: Found): boolean
}

const LOOKS_LIKE_TEX = /[\\^_=<>+]/

/** Tells `$x$` and `$ x $` from prices: "$5 and $6", "$ 5 or $ 6", "5 $ or 6 $". */
function isMathsInDollars({ before, content, after }: Found): boolean {
  if (/^\d/.test(after)) return false
  const spaces = Number(/^\s/.test(content)) + Number(/\s/.test(content.at(-1)!))
  if (spaces === 0) return true
  if (content.includes('`') || !content.trim()) return false
  if (LOOKS_LIKE_TEX.test(content)) return true
  const signsLead = /^\s\d/.test(content) && /^\s\d/.test(after)
  const signsFollow = /\d\s?$/.test(before) && /\d\s$/.test(content)
  return spaces === 2 && !signsLead && !signsFollow
}

/** Markdown also escapes brackets in this way, as in `a\[i\]` and `see \[1\]`. */
function isMathsInBrackets({ before, content }: Found): boolean {
  return /^\s/.test(content) || (LOOKS_LIKE_TEX.test(content) && !/[\p{L}\p{N}\]]$/u.test(before))
}

const always = (): boolean => true

const delimiters: Delimiters[] = [
  { open: '$$', close: '$$', pattern: /\$\$((?:[^\\$]|\\[^]|\$(?!\$))+)\$\$/y, display: true, isMaths: always },
  { open: '$', close: '$', pattern: /\$((?:[^\\$]|\\[^])+)\$/y, display: false, isMaths: isMathsInDollars },
  { open: '\\(', close: '\\)', pattern: /\\\(((?:[^\\]|\\[^()])+)\\\)/y, display: false, isMaths: always },
  { open: '\\[', close: '\\]', pattern: /\\\[((?:[^\\]|\\[^[\]])+)\\\]/y, display: true, isMaths: isMathsInBrackets },
]

/** The `meta` of a token. */
export type Maths = Pick<Delimiters, 'open' | 'close' | 'display'>

function inlineMaths(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state
  const kind = delimiters.find(({ open }) => src.startsWith(open, pos))
  if (!kind) return false
  kind.pattern.lastIndex = pos
  const match = kind.pattern.exec(src)
  const end = pos + (match?.[0].length ?? 0)
  if (!match || end > state.posMax) return false
  const found = { before: src.slice(Math.max(0, pos - 2), pos), content: match[1], after: src.slice(end, end + 2) }
  if (!kind.isMaths(found)) return false
  if (!silent) Object.assign(state.push('maths', '', 0), { content: found.content, meta: kind })
  state.pos = end
  return true
}

/** A formula on lines of its own, which may be blank or look like a list or a heading. */
function blockMaths(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const lineAt = (line: number): string => state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line])
  const kind = delimiters.find(({ open, display }) => display && lineAt(first).startsWith(open))
  if (!kind || state.sCount[first] - state.blkIndent >= 4) return false

  const lines = [lineAt(first).slice(kind.open.length)]
  while (!lines.at(-1)!.includes(kind.close)) {
    const next = first + lines.length
    if (next >= end || (!state.isEmpty(next) && state.sCount[next] < state.blkIndent)) return false
    if (kind.open !== kind.close && lineAt(next).startsWith(kind.open)) return false
    lines.push(lineAt(next))
  }
  const text = lines.join('\n').trimEnd()
  const content = text.slice(0, -kind.close.length)
  if (text.indexOf(kind.close) !== content.length) return false
  if (silent) return true
  Object.assign(state.push('maths', '', 0), { content, meta: kind, block: true })
  state.line = first + lines.length
  return true
}

export function findMaths(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('escape', 'maths', inlineMaths)
  markdown.block.ruler.before('table', 'maths', blockMaths, { alt: ['paragraph', 'reference', 'blockquote', 'list'] })
}
