// Reads code with Lezer's grammars, for colouring, the editor's help and the similarity report. It runs nothing.
import type { Input, PartialParse, Tree } from '@lezer/common'
import { parser as cpp } from '@lezer/cpp'
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight'
import { parser as javascript } from '@lezer/javascript'
import type { LRParser } from '@lezer/lr'
import { parser as python } from '@lezer/python'

export interface Piece {
  text: string
  /** Absent for white space and signs. `type` is a type that C++ has built in, and `unread` is all that was not read. */
  kind?: 'comment' | 'string' | 'number' | 'keyword' | 'type' | 'directive' | 'name' | 'unread'
}

const typescript = javascript.configure({ dialect: 'ts' })

/** By a language's id, and by the names that a Markdown fence gives it. */
const parsers = new Map<string, LRParser>([
  ...['typescript', 'ts', 'javascript', 'js'].map((name) => [name, typescript] as const),
  ...['python', 'py'].map((name) => [name, python] as const),
  ...['cpp', 'c++', 'cc', 'cxx', 'c', 'h'].map((name) => [name, cpp] as const),
])

const kinds = tagHighlighter([
  { tag: tags.comment, class: 'comment' },
  { tag: [tags.string, tags.escape, tags.regexp], class: 'string' },
  { tag: tags.number, class: 'number' },
  { tag: [tags.keyword, tags.bool], class: 'keyword' },
  { tag: tags.standard(tags.typeName), class: 'type' },
  { tag: tags.processingInstruction, class: 'directive' },
  { tag: tags.name, class: 'name' },
])

/** Small, so that a tokenizer which looks far ahead again and again pays for it. */
const CHUNK = 64
/** Of the parser's stack, which it copies wherever the code could be read in two ways. */
const ENTRIES_FOR_A_UNIT = 64
const COST_OF_STEP = 3
/** After a mistake in the code, the parser tries many ways on. */
const COST_OF_RECOVERY = 40
/** Ordinary code costs two or three units a character. */
const WORK_FOR_A_CHARACTER = 10
const MIN_WORK = 2000
const MAX_WORK = 150_000

/** What Lezer's types leave out. */
interface Parsing extends PartialParse {
  recovering: number
  stacks: { stack: number[] }[]
}

function costOfStep({ recovering, stacks }: Parsing): number {
  const entries = stacks.reduce((sum, { stack }) => sum + stack.length, 0)
  return (recovering ? COST_OF_RECOVERY : COST_OF_STEP * stacks.length) + entries / ENTRIES_FOR_A_UNIT
}

/** Reads up to `end`, where the work ran out. It is counted and never timed, so a text is read alike everywhere. */
function parse(text: string, parser: LRParser): { tree: Tree; end: number } {
  let workLeft = Math.min(MAX_WORK, MIN_WORK + WORK_FOR_A_CHARACTER * text.length)
  const input: Input = {
    length: text.length,
    lineChunks: false,
    read: (from, to) => text.slice(from, to),
    chunk(from) {
      workLeft--
      return text.slice(from, from + CHUNK)
    },
  }
  const parsing = parser.startParse(input) as Parsing
  for (;;) {
    const tree = parsing.advance()
    if (tree) return { tree, end: parsing.stoppedAt ?? text.length }
    workLeft -= costOfStep(parsing)
    if (workLeft < 0 && parsing.stoppedAt === null) parsing.stopAt(parsing.parsedPos)
  }
}

function read(text: string, parser: LRParser): Piece[] {
  const { tree, end } = parse(text, parser)
  const pieces: Piece[] = []
  let done = 0
  function addUpTo(to: number, kind?: Piece['kind']): void {
    if (to > done) pieces.push({ text: text.slice(done, to), kind })
    done = Math.max(done, to)
  }
  function addStyled(from: number, to: number, classes: string): void {
    addUpTo(from)
    addUpTo(to, classes.slice(classes.lastIndexOf(' ') + 1) as Piece['kind'])
  }
  highlightTree(tree, kinds, addStyled, 0, end)
  addUpTo(end)
  addUpTo(text.length, 'unread')
  return pieces
}

/** Of a language that has a grammar. It covers as much of the text as the work sufficed for. */
export function treeOf(text: string, language: string): Tree {
  return parse(text, parsers.get(language)!).tree
}

/** The whole text, in order. */
export function piecesOf(text: string, language: string): Piece[] {
  const parser = parsers.get(language)
  try {
    if (parser) return read(text, parser)
  } catch (error) {
    // Lezer walks a tree by recursion, and thousands of levels can overflow the stack.
    if (!(error instanceof RangeError)) throw error
  }
  return [{ text, kind: 'unread' }]
}
