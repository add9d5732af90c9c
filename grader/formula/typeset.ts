import { operatorOf } from './expression'
import { GREEK } from './names'
import type { Expression, GrowthSign } from './types'

const SIGNS = { Θ: '\\Theta', O: 'O', Ω: '\\Omega' }

/** LaTeX that leaves no doubt about the tree, and reads back as the same value. */
export function typeset(expression: Expression, sign?: GrowthSign): string {
  return sign ? SIGNS[sign] + bracket(expression) : latex(expression)
}

const bracket = (expression: Expression): string => `\\left(${latex(expression)}\\right)`

function is(expression: Expression, ...operators: ReturnType<typeof operatorOf>[]): boolean {
  return operators.includes(operatorOf(expression))
}

const asTerm = (part: Expression): string => (is(part, 'add', 'subtract', 'negate') ? bracket(part) : latex(part))

function asBase(part: Expression): string {
  const isPlain = part.kind === 'number' ? !part.text.includes('e') : !('operator' in part)
  return isPlain || is(part, 'floor', 'ceiling', 'abs', 'binomial') ? latex(part) : bracket(part)
}

function variable(name: string): string {
  const [letter, index] = name.split('_')
  const safe = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '')
  const word = letter.length > 1 ? `\\mathit{${safe(letter)}}` : safe(letter)
  const start = Object.hasOwn(GREEK, letter) ? `\\${letter}` : word
  return index ? `${start}_{${safe(index)}}` : start
}

function latex(expression: Expression): string {
  switch (expression.kind) {
    case 'number':
      return expression.text.replace(/e(.*)/, ' \\cdot 10^{$1}')
    case 'constant':
      return expression.name === 'e' ? '\\mathrm{e}' : '\\pi'
    case 'variable':
      return variable(expression.name)
    case 'unary':
      return unaryLatex(expression)
    case 'binary':
      return binaryLatex(expression)
  }
}

function unaryLatex({ operator, operand }: Expression & { kind: 'unary' }): string {
  switch (operator) {
    case 'negate':
      return `-${asTerm(operand)}`
    case 'factorial':
      return `${asBase(operand)}!`
    case 'percent':
      return `${asBase(operand)}\\%`
    case 'floor':
      return `\\left\\lfloor ${latex(operand)} \\right\\rfloor`
    case 'ceiling':
      return `\\left\\lceil ${latex(operand)} \\right\\rceil`
    case 'abs':
      return `\\left|${latex(operand)}\\right|`
    case 'ln':
      return `\\ln${bracket(operand)}`
  }
}

function binaryLatex({ operator, left, right }: Expression & { kind: 'binary' }): string {
  switch (operator) {
    case 'add':
      return `${latex(left)} + ${asTerm(right)}`
    case 'subtract':
      return `${latex(left)} - ${asTerm(right)}`
    case 'multiply': {
      const [first, second] = [is(left, 'negate') ? latex(left) : asTerm(left), asTerm(right)]
      // Without the dot, 2 times a half would look like two and a half.
      const needsDot = /^(\d|\\frac|\\left\|)/.test(second) || is(left, 'percent')
      return `${first} ${needsDot ? '\\cdot ' : ''}${second}`
    }
    case 'divide':
      return `\\frac{${latex(left)}}{${latex(right)}}`
    case 'power':
      return `${asBase(left)}^{${latex(right)}}`
    case 'binomial':
      return `\\binom{${latex(left)}}{${latex(right)}}`
    case 'min':
    case 'max':
      return `\\${operator}\\left(${latex(left)}, ${latex(right)}\\right)`
    case 'log':
      return `\\log_{${latex(left)}}${bracket(right)}`
    case 'root':
      return latex(left) === '2' ? `\\sqrt{${latex(right)}}` : `\\sqrt[{${latex(left)}}]{${latex(right)}}`
  }
}
