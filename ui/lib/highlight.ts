export interface Token {
  text: string
  kind?: 'comment' | 'string' | 'number' | 'keyword'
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

/** Light colouring for code that is only read, line by line. An unknown language stays plain. */
export function highlight(source: string, language: string): Token[][] {
  const text = source.replace(/\r\n?/g, '\n').replace(/\n$/, '')
  const lines: Token[][] = [[]]
  const add = (piece: string, kind?: Token['kind']): void =>
    piece.split('\n').forEach((part, index) => {
      if (index > 0) lines.push([])
      if (part) lines.at(-1)!.push({ text: part, kind })
    })
  const pattern = grammars.get(language)
  let done = 0
  for (const match of pattern ? text.matchAll(pattern) : []) {
    add(text.slice(done, match.index))
    add(
      match[0],
      kinds.find((_, group) => match[group + 1]),
    )
    done = match.index + match[0].length
  }
  add(text.slice(done))
  return lines
}
