/** `\ifplastex` holds where a statement becomes a web page. */
const CONDITIONS = new Map([
  ['\\iftrue', true],
  ['\\iffalse', false],
  ['\\ifplastex', true],
])
const TOKEN_KINDS = [
  /%.*/,
  /\\begin\{(?<environment>verbatim|lstlisting|comment)\}[^]*?(?:\\end\{\k<environment>\}|$)/,
  /\\verb\*?(?<fence>[^a-zA-Z]).*?\k<fence>/,
  // These name a conditional, and open none.
  /\\newif\s*\\\w+|\\let\s*\\\w+[\s=]*\\\w+/,
  /(?<command>\\[a-zA-Z]+) */,
  /\\[^]?|[^\\%]+/,
]
const TOKEN = new RegExp(TOKEN_KINDS.map(({ source }) => source).join('|'), 'g')
/** No `\fi` follows the arrow `\iff`, or a command that takes its branches in braces. */
const OPENS_CONDITIONAL = /^\\if(?!f$|thenelse$|toggle$|bool$|strequal$|defempty$)/

/** Drops the branches that do not apply, and `comment` environments. A conditional of unknown value stays whole. */
export function withoutHiddenText(source: string, lose: (what: string) => void): string {
  /** For each open conditional, whether its present branch applies. */
  const open: (boolean | undefined)[] = []
  let shown = ''
  for (const { 0: token, groups } of source.matchAll(TOKEN)) {
    const { environment, command = '' } = groups!
    const applies = OPENS_CONDITIONAL.test(command) ? CONDITIONS.get(command) : open.at(-1)
    const isResolved = applies !== undefined && (CONDITIONS.has(command) || command === '\\else' || command === '\\fi')
    if (OPENS_CONDITIONAL.test(command)) open.push(applies)
    else if (command === '\\fi') open.pop()
    else if (command === '\\else' && isResolved) open[open.length - 1] = !applies
    if (open.includes(false) || environment === 'comment') continue
    // The braces keep a command apart from the letters that now follow it.
    shown += isResolved ? '{}' : token
  }
  if (open.includes(false)) lose('the text after a conditional that has no \\fi')
  return shown
}
