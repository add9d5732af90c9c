/** What the commands and environments of LaTeX stand for in Markdown. */

export const WRAPPERS: Record<string, string> = { textbf: '**', emph: '*', textit: '*', textsl: '*', sout: '~~' }
export const SWITCHES: Record<string, string> = {
  bf: 'textbf',
  bfseries: 'textbf',
  it: 'emph',
  em: 'emph',
  tt: 'texttt',
}
export const HEADINGS: Record<string, string> = {
  section: '##',
  subsection: '###',
  subsubsection: '####',
  paragraph: '####',
}
export const ACCENTS: Record<string, string> = {
  '`': '\u0300',
  "'": '\u0301',
  '^': '\u0302',
  '~': '\u0303',
  '=': '\u0304',
  '.': '\u0307',
  '"': '\u0308',
  u: '\u0306',
  r: '\u030a',
  H: '\u030b',
  v: '\u030c',
  c: '\u0327',
  k: '\u0328',
}
export const SYMBOLS: Record<string, string> = {
  ldots: '…',
  dots: '…',
  textellipsis: '…',
  LaTeX: 'LaTeX',
  TeX: 'TeX',
  textbackslash: '\\\\',
  par: '\n\n',
  aa: 'å',
  AA: 'Å',
  ae: 'æ',
  o: 'ø',
  O: 'Ø',
  l: 'ł',
  L: 'Ł',
  ss: 'ß',
  i: 'i',
  newline: '\\\n',
  '\\': '\\\n',
  ' ': ' ',
  '\n': ' ',
  ',': '\u202f',
  ';': ' ',
  quad: ' ',
  qquad: ' ',
  '-': '',
  '/': '',
  '@': '',
  '!': '',
}
export const TYPOGRAPHY: Record<string, string> = {
  '---': '—',
  '--': '–',
  '``': '“',
  "''": '”',
  '`': '‘',
  '<<': '«',
  '>>': '»',
  '~': '\u00a0',
}
export const LAYOUT =
  /^(noindent|centering|hline|\w+rule|\w+skip|\w+page|\w+size|tiny|small|large|huge|[hv]fill|nextsample|remainingsamples)$/i
export const LAYOUT_WITH_ARGUMENT = /^([hv]space|label|cline|problemname)$/
export const NAMES_A_FILE = /^(input|include|verbatiminput|lstinputlisting|displaysample(interaction)?)$/
export const PLAIN = /^(text(rm|sf|sc|normal)?|underline|mbox|caption)$/
export const PLAIN_ENVIRONMENTS = /^(center|flushleft|flushright|figure|wrapfigure|table|minipage|document)$/
/** How many arguments in braces follow the start of an environment. */
export const ENVIRONMENT_ARGUMENTS: Record<string, number> = { wrapfigure: 2, minipage: 1, tabular: 1 }
