import { piecesOf, type Piece } from '../../../grader/syntax'

/** What is left of a program once comments, layout, names and the text of strings are gone. */
export interface Token {
  text: string
  /** Counted from 1. */
  line: number
}

/** Keeps the time spent on one file short, whatever it holds. A real solution has a few hundred. */
const MAX_TOKENS = 10_000

/** What a formatter adds and removes, or what can be swapped without a thought, as `let` for `const`. */
const IGNORED_IN_CPP = new Set(', ; { } \\ const constexpr static inline'.split(' '))
const IGNORED: Record<string, Set<string>> = {
  typescript: new Set(', ; { } const let var export'.split(' ')),
  python: new Set([',', ';', '\\']),
  cpp: IGNORED_IN_CPP,
  c: IGNORED_IN_CPP,
}

/** The grammars leave signs unnamed, and the words of a macro's body. */
const WORD_OR_SIGN = /([\p{ID_Start}_$][\p{ID_Continue}$]*)|\d\w*|([=!]=)=?|\S/gu
/** Text in triple quotes is nearly always a docstring. */
const DOCSTRING = /^[rR]?(?:"""|''')/

const countLines = (text: string): number => text.split('\n').length - 1

/** A string comes in several pieces where it has escapes. */
function joinStrings(pieces: Piece[]): Piece[] {
  const joined: Piece[] = []
  for (const { text, kind } of pieces) {
    const last = joined.at(-1)
    if (kind === 'string' && last?.kind === 'string') last.text += text
    else joined.push({ text, kind })
  }
  return joined
}

function* tokensOf({ text, kind }: Piece, line: number): Generator<Token> {
  if (kind === 'name' || kind === 'type') yield { text: kind, line }
  else if (kind === 'string') {
    if (!DOCSTRING.test(text)) yield { text: 'text', line }
  } else if (kind === undefined) {
    for (const [index, part] of text.split('\n').entries()) {
      for (const [sign, word, equality] of part.matchAll(WORD_OR_SIGN)) {
        yield { text: word ? 'name' : (equality ?? sign), line: line + index }
      }
    }
  } else if (kind !== 'comment' && kind !== 'unread') yield { text, line }
}

/** So that `long long`, `ll` and `std::int64_t` are all one name, and the choice of headers counts for nothing. */
function simplifyCpp(tokens: Token[]): Token[] {
  const headerLines = new Set(tokens.filter(({ text }) => text === '#include').map(({ line }) => line))
  const kept: Token[] = []
  for (const [index, { text, line }] of tokens.entries()) {
    const previous = tokens[index - 1]?.text
    if (headerLines.has(line) || (text === 'type' && previous === 'type')) continue
    if (text === ':' && previous === ':') kept.splice(-2)
    else kept.push({ text: text === 'type' || text === 'auto' ? 'name' : text, line })
  }
  return kept
}

/** Never fails, so code that does not compile is compared too. */
export function tokenize(source: string, language: string): Token[] {
  const tokens: Token[] = []
  let line = 1
  for (const piece of joinStrings(piecesOf(source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'), language))) {
    for (const token of tokensOf(piece, line)) {
      if (tokens.length === MAX_TOKENS) break
      if (!IGNORED[language]?.has(token.text)) tokens.push(token)
    }
    line += countLines(piece.text)
  }
  return language === 'cpp' || language === 'c' ? simplifyCpp(tokens) : tokens
}
