/** What is left of a program once comments, layout, names and the text of strings are gone. */
export interface Token {
  text: string
  /** Counted from 1. */
  line: number
}

/** Keeps the time spent on one file short, whatever it holds. A real solution has a few hundred. */
const MAX_TOKENS = 10_000

interface Grammar {
  /** Groups: what to drop, a string, a word. Anything else is a number or one sign. */
  pattern: RegExp
  keywords: Set<string>
}

// Each alternative also matches when it is left open, which keeps the scan linear on any text.
const QUOTED = String.raw`"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?`

function grammar(dropped: RegExp, string: string, keywords: string): Grammar {
  const word = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`
  return {
    pattern: new RegExp(String.raw`(\s+|${dropped.source})|(${string})|(${word})|\d\w*|[=!]==?|[^]`, 'gu'),
    keywords: new Set(keywords.split(' ')),
  }
}

// Formatters add and remove commas, semicolons and braces; `let` for `const` changes nothing either.
const typescript = grammar(
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|[,;{}]|(?:const|let|var|export)(?![\p{ID_Continue}$])/u,
  `${QUOTED}|\`[^\`]*\`?`,
  'break case catch class continue do else extends false finally for function if in instanceof new null of return ' +
    'switch this throw true try typeof undefined while yield',
)
// Text in triple quotes is nearly always a docstring.
const python = grammar(
  /#.*|[rR]?"""[^]*?(?:"""|$)|[rR]?'''[^]*?(?:'''|$)|[,;\\]/u,
  QUOTED,
  'False None True and as assert break class continue def del elif else except finally for from global if import in ' +
    'is lambda nonlocal not or pass raise return try while with yield',
)

/** Never fails, so code that does not compile is compared too. */
export function tokenize(source: string, language: string): Token[] {
  const { pattern, keywords } = language === 'python' ? python : typescript
  const tokens: Token[] = []
  let line = 1
  for (const [text, dropped, string, word] of source.replace(/\r\n?/g, '\n').matchAll(pattern)) {
    if (string) tokens.push({ text: 'text', line })
    else if (word) tokens.push({ text: keywords.has(word) ? word : 'name', line })
    else if (!dropped) tokens.push({ text: text.replace(/^([=!]=)=$/, '$1'), line })
    if (tokens.length === MAX_TOKENS) break
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++
  }
  return tokens
}
