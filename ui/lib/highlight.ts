export interface Token {
  text: string
  /** `rest` is all that follows the limits, in one piece and with its line breaks. */
  kind?: 'comment' | 'string' | 'number' | 'keyword' | 'rest'
}

function grammar(comment: RegExp, string: RegExp, keywords: string): RegExp {
  const number = /\b\d[\w.]*/
  return new RegExp(
    `(${comment.source})|(${string.source})|(${number.source})|\\b(${keywords.replaceAll(' ', '|')})\\b`,
    'g',
  )
}

// Each alternative also matches when it is left open, which keeps the scan linear on any text.
const quoted = String.raw`"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?`
const typescript = grammar(
  /\/\/.*|\/\*[^]*?(?:\*\/|$)/,
  new RegExp(`${quoted}|\`[^\`]*\`?`),
  'as break case catch class const continue default do else enum export extends false finally for function if import in ' +
    'instanceof interface let new null of readonly return switch this throw true try type typeof undefined var void while yield',
)
const python = grammar(
  /#.*/,
  new RegExp(`"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|${quoted}`),
  'False None True and as assert break class continue def del elif else except finally for from global if import in is ' +
    'lambda nonlocal not or pass raise return try while with yield',
)
const grammars = new Map(
  Object.entries({ typescript, ts: typescript, javascript: typescript, js: typescript, python, py: python }),
)
const kinds = ['comment', 'string', 'number', 'keyword'] as const

/** Each line and each token becomes an element, and 256 KiB can hold a quarter of a million. */
const MAX_LINES = 4000
const MAX_TOKENS = 30_000

function* tokensOf(text: string, pattern?: RegExp): Generator<Token> {
  let done = 0
  for (const match of pattern ? text.matchAll(pattern) : []) {
    yield { text: text.slice(done, match.index) }
    yield { text: match[0], kind: kinds.find((_, group) => match[group + 1]) }
    done = match.index + match[0].length
  }
  yield { text: text.slice(done) }
}

/** Light colouring for code that is only read, line by line. An unknown language stays plain. */
export function highlight(source: string, language: string): Token[][] {
  const text = source.replace(/\r\n?/g, '\n').replace(/\n$/, '')
  const lines: Token[][] = [[]]
  let lineStart = 0
  let position = 0
  let tokens = 0
  for (const { text: piece, kind } of tokensOf(text, grammars.get(language))) {
    for (const [part] of piece.matchAll(/\n|[^\n]+/g)) {
      position += part.length
      if (part === '\n') {
        lines.push([])
        lineStart = position
      } else {
        lines.at(-1)!.push({ text: part, kind })
        tokens++
      }
      if (lines.length > MAX_LINES || tokens > MAX_TOKENS) {
        return lines.with(-1, [{ text: text.slice(lineStart), kind: 'rest' }])
      }
    }
  }
  return lines
}
