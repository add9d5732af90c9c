// Reads an expression such as `self.nodes[i].left` from its end. It works on the text, since code that is being typed
// seldom parses.

/** Names, `CALL` and `INDEX`, from left to right. The first is a name. */
export type Chain = string[]

export const CALL = '()'
export const INDEX = '[]'

/** How far back an expression may start. */
const REACH = 2000
const NAME_AT_END = /[\p{L}_][\p{L}\p{N}_]*$/u
const ACCESS_AT_END = /(\.|->) *$/

/** The innermost bracket that is open at the end of the text, and how many commas stand directly in it. */
function openBracket(text: string): { at: number; commas: number } | undefined {
  let depth = 0
  let commas = 0
  for (let at = text.length - 1; at >= 0; at--) {
    if (')]}'.includes(text[at])) depth++
    else if ('([{'.includes(text[at]) && depth-- === 0) return { at, commas }
    else if (text[at] === ',' && depth === 0) commas++
  }
}

/** The expression that ends at `end`. Undefined if it does not start with a name. */
export function chainBefore(source: string, end: number): Chain | undefined {
  let text = source.slice(Math.max(0, end - REACH), end)
  const chain: Chain = []
  for (;;) {
    if (text.endsWith(')') || text.endsWith(']')) {
      const opening = openBracket(text.slice(0, -1))
      if (!opening) return undefined
      chain.unshift(text.endsWith(')') ? CALL : INDEX)
      text = text.slice(0, opening.at)
      continue
    }
    const name = NAME_AT_END.exec(text)
    if (!name) return undefined
    chain.unshift(name[0])
    text = text.slice(0, name.index)
    const access = ACCESS_AT_END.exec(text)
    if (!access) return chain
    text = text.slice(0, access.index).trimEnd()
  }
}

/** The call whose brackets hold `offset`, and the index of the argument there. */
export function callAround(source: string, offset: number): { callee: Chain; argument: number } | undefined {
  const text = source.slice(Math.max(0, offset - REACH), offset)
  const opening = openBracket(text)
  const callee = opening && text[opening.at] === '(' && chainBefore(text, opening.at)
  return callee ? { callee, argument: opening.commas } : undefined
}
