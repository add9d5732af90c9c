/** The symbols of the grammar, each with the ways to write it. A word may have a backslash, and any case. */
const SPELLINGS = {
  '+': '+',
  '-': '- − – — ‐ ‒',
  '*': '* · ⋅ × ∙ • ∗ cdot times ast',
  '/': '/ ÷ ∕ ⁄ : div',
  '^': '^ ** ˆ',
  _: '_',
  '!': '!',
  '%': '% \\%',
  ',': ', ;',
  '(': '(',
  ')': ')',
  '[': '[',
  ']': ']',
  '{': '{ \\{ lbrace',
  '}': '} \\} rbrace',
  '⌊': '⌊ lfloor',
  '⌋': '⌋ rfloor',
  '⌈': '⌈ lceil',
  '⌉': '⌉ rceil',
  '|': '| vert lvert rvert',
  pi: 'π pi',
  frac: 'frac dfrac tfrac cfrac nicefrac sfrac',
  over: 'over',
  binomial: 'binom dbinom tbinom binomial comb ncr',
  choose: 'choose',
  sqrt: '√ sqrt',
  cbrt: '∛ cbrt',
  log: 'log lg',
  ln: 'ln',
  exp: 'exp',
  floor: 'floor',
  ceiling: 'ceil ceiling',
  abs: 'abs',
  factorial: 'factorial',
  power: 'pow',
  min: 'min mín',
  max: 'max máx',
  // Ө is the Cyrillic letter that looks like it.
  Θ: 'Θ θ Ө theta vartheta',
  Ω: 'Ω omega varomega',
  // The letter of the Greek and the Cyrillic keyboard. The Latin one is among the letters below.
  O: 'Ο О',
} as const

/** These mean something only in this case, and only where the question has no such variable. */
const LETTERS = { e: 'e', C: 'binomial', O: 'O' } as const

export type SymbolName = keyof typeof SPELLINGS | 'e'

export const GREEK: Readonly<Record<string, string>> = {
  alpha: 'α',
  beta: 'β',
  gamma: 'γ',
  delta: 'δ',
  epsilon: 'ε',
  eta: 'η',
  theta: 'θ',
  kappa: 'κ',
  lambda: 'λ',
  mu: 'μ',
  nu: 'ν',
  rho: 'ρ',
  sigma: 'σ',
  tau: 'τ',
  phi: 'φ',
  omega: 'ω',
  Delta: 'Δ',
  Phi: 'Φ',
}

export interface Spelling {
  text: string
  anyCase: boolean
  kind: SymbolName | 'variable'
  /** The question's name for the variable. */
  variable?: string
}

function spellingsOfVariable(name: string): string[] {
  const [, letter, index] = /^(.+?)(?:_(.+)|(?<=\D)(\d+))?$/u.exec(name)!.filter((part) => part !== undefined)
  const greek = Object.entries(GREEK).find((pair) => pair.includes(letter))
  const letters = greek ? [...greek, `\\${greek[0]}`, `\\var${greek[0]}`] : [letter]
  if (letter === 'l') letters.push('\\ell')
  if (index === undefined) return letters
  const endings = [`_${index}`, `_{${index}}`]
  if (/^\d+$/.test(index)) endings.push(index, [...index].map((digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]).join(''))
  return letters.flatMap((start) => endings.map((ending) => start + ending))
}

/** The longest come first, and among equally long ones the question's variables. */
export function spellingsFor(variables: readonly string[]): Spelling[] {
  const spellings: Spelling[] = []
  for (const variable of variables) {
    for (const text of spellingsOfVariable(variable))
      spellings.push({ text, anyCase: false, kind: 'variable', variable })
  }
  for (const [text, kind] of Object.entries(LETTERS)) spellings.push({ text, anyCase: false, kind })
  for (const [kind, texts] of Object.entries(SPELLINGS) as [SymbolName, string][]) {
    for (const text of texts.split(' ')) {
      const isWord = /^[a-z]/.test(text)
      const isProduct = text === 'pi' && variables.includes('p') && variables.includes('i')
      if (!isProduct) spellings.push({ text, anyCase: isWord, kind })
      if (isWord) spellings.push({ text: `\\${text}`, anyCase: true, kind })
    }
  }
  return spellings.sort((a, b) => b.text.length - a.text.length)
}
