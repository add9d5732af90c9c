import katex from 'katex'
import { CannotRender, type Allowance } from './allowance'

const MAX_LENGTH = 4000
const MAX_DEPTH = 40
/** Tokens that macros and arguments put back into the input. */
const MAX_TOKENS = 8000
const MAX_MACRO_TOKENS = 200
const COST_OF_TOKEN = 40
const COST_OF_FORMULA = 500

interface TexToken {
  text: string
}

/** The part of KaTeX's macro expander that is watched. */
interface Expander {
  macros: { set(name: string, definition?: { tokens?: TexToken[] }, global?: boolean): void }
  popToken(): TexToken
  pushToken(token: TexToken): void
  pushTokens(tokens: TexToken[]): void
  expandNextToken(): TexToken
}

function depthOf(source: string): number {
  let depth = 0
  let deepest = 0
  for (const [piece] of source.matchAll(/\\.|[{}]/g)) {
    if (piece === '{') deepest = Math.max(deepest, ++depth)
    if (piece === '}') depth--
  }
  return deepest
}

/** `alignat` makes as many columns as its argument says, so the name and that number must be there to read. */
function requirePlainEnvironment(expander: Expander): void {
  const ahead = Array.from({ length: 24 }, () => expander.popToken())
  for (const token of ahead.toReversed()) expander.pushToken(token)
  const text = ahead.map((token) => token.text.trim()).join('')
  if (!/^\{[a-z]+\*?\}/i.test(text)) throw new CannotRender('syntax', '\\begin')
  if (/^\{align(ed)?at\*?\}(?!\d|\{\d\d?\})/.test(text)) throw new CannotRender('tooLong')
}

/** KaTeX's own `maxExpand` counts expansions but not their size, and a thousand large ones fill the memory. */
function watch(expander: Expander, allowance: Allowance): void {
  const { macros } = expander
  const define = macros.set.bind(macros)
  const pushTokens = expander.pushTokens.bind(expander)
  const expandNextToken = expander.expandNextToken.bind(expander)
  let pushed = 0

  macros.set = (name, definition, global) => {
    const body = definition?.tokens
    if (body && body.length > MAX_MACRO_TOKENS) throw new CannotRender('macros')
    if (body && !name.startsWith('\\')) throw new CannotRender('syntax', name)
    define(name, definition, global)
  }
  expander.pushTokens = (tokens) => {
    pushed += tokens.length
    allowance.spend(Math.min(tokens.length, MAX_TOKENS) * COST_OF_TOKEN)
    if (pushed > MAX_TOKENS) throw new CannotRender('macros')
    pushTokens(tokens)
  }
  expander.expandNextToken = () => {
    const token = expandNextToken()
    if (token.text === '\\begin') requirePlainEnvironment(expander)
    return token
  }
}

/** One formula as HTML, or `CannotRender`. */
export function typeset(source: string, displayMode: boolean, allowance: Allowance): string {
  if (depthOf(source) > MAX_DEPTH) throw new CannotRender('tooDeep')
  if (source.length > MAX_LENGTH) throw new CannotRender('tooLong')
  allowance.reserve(COST_OF_FORMULA + source.length * COST_OF_TOKEN)

  // A macro that is a function is handed the expander. This one stands first in every formula. It leaves a token that does
  // nothing, so that the formula's own first token is read only once the watch has begun.
  const START = '\\pigeonholeStart '
  let watched = false
  function start(expander: object): string {
    if (!watched) watch(expander as Expander, allowance)
    watched = true
    return '\\relax'
  }

  try {
    const options = { displayMode, strict: false, maxSize: 20, macros: { [START.trim()]: start } }
    // The source is repeated in the MathML, for screen readers and for copying.
    const html = katex.renderToString(START + source, options).replace(START, '')
    allowance.spend(html.length)
    return html
  } catch (error) {
    if (error instanceof CannotRender) throw error
    // Commands such as \bf nest without braces, until the stack is full.
    if (error instanceof RangeError) throw new CannotRender('tooDeep')
    const detail = error instanceof katex.ParseError ? error.rawMessage : ''
    throw detail.startsWith('Too many expansions') ? new CannotRender('macros') : new CannotRender('syntax', detail)
  }
}
