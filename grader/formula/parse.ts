// From the loosest to the tightest: `choose` and `\over`; sums; products and quotients; signs; powers; `!` and `%`;
// then numbers, variables, brackets and functions. docs/student/answers.md says how what is ambiguous is read.
import type { Message } from '../message'
import { binary, childrenOf, numeral, operatorOf, unary } from './expression'
import { formulaMessage, type MessageName, ReadingError } from './failure'
import type { Token } from './tokens'
import { type Expression, FORMULA_LIMITS, type GrowthSign, type ReadOptions } from './types'

type Kind = Token['kind']

const CLOSING: Partial<Record<Kind, Kind>> = { '(': ')', '[': ']', '{': '}', '⌊': '⌋', '⌈': '⌉', '|': '|' }
const BRACKETS: Kind[] = ['(', '[', '{']
const SIGNS: Kind[] = ['Θ', 'O', 'Ω']
const LETTERS: Kind[] = ['variable', 'e', 'pi']
const NEVER_START: Kind[] = [
  '+',
  '-',
  '*',
  '/',
  '^',
  '_',
  '!',
  '%',
  ',',
  ')',
  ']',
  '}',
  '⌋',
  '⌉',
  'over',
  'choose',
  'end',
]

const isWhole = (part: Expression): boolean => part.kind === 'number' && /^\d+$/.test(part.text)

function lastFactorOf(part: Expression): Expression {
  const isProduct = operatorOf(part) === 'multiply' || operatorOf(part) === 'negate'
  return isProduct ? lastFactorOf(childrenOf(part).at(-1)!) : part
}

export class Parser {
  /** The token of each operation, for a message about its value. */
  readonly sources = new Map<Expression, Token>()
  private index = 0
  private depth = 0
  private isInBars = false
  private isInExponent = false

  constructor(
    private readonly tokens: Token[],
    private readonly kind: ReadOptions['kind'],
    private readonly remarks: Message[],
  ) {}

  answer(): { expression: Expression; sign?: GrowthSign } {
    if (this.sees('end')) throw new ReadingError('empty')
    const sign = this.kind === 'growth' ? this.growthSign() : undefined
    const expression = sign && this.sees(...BRACKETS) ? this.group() : this.whole()
    if (this.sees('end')) return sign ? { expression, sign: sign.kind as GrowthSign } : { expression }
    if (this.sees(')', ']', '}', '⌋', '⌉')) throw this.error('unopened')
    throw sign ? this.error('signInside', sign) : this.error('unexpected')
  }

  /** Nobody means a product by `0(n)`. */
  private growthSign(): Token | undefined {
    const isZero = this.token.text === '0' && this.tokens[1].kind === '('
    return isZero ? { ...this.take('number')!, kind: 'O' } : this.take(...SIGNS)
  }

  private whole(): Expression {
    const left = this.sum()
    const token = this.take('choose', 'over')
    if (!token) return left
    return this.from(token, binary(token.kind === 'over' ? 'divide' : 'binomial', left, this.sum()))
  }

  private sum(): Expression {
    let left = this.product()
    for (let token; (token = this.take('+', '-'));) {
      left = this.from(token, binary(token.kind === '+' ? 'add' : 'subtract', left, this.product()))
    }
    return left
  }

  private product(): Expression {
    let left = this.signed()
    for (;;) {
      const token = this.token
      if (this.take('/')) left = this.from(token, binary('divide', left, this.divisor(token)))
      else if (this.take('*')) left = this.from(token, binary('multiply', left, this.signed()))
      else if (this.seesFactor()) left = this.timesNext(left)
      else return left
    }
  }

  private divisor(slash: Token): Expression {
    let divisor = this.signed()
    if (this.seesFactor()) this.remark(this.token.isSpaced ? 'outsideDivisor' : 'insideDivisor', slash)
    while (this.seesFactor() && !this.token.isSpaced) divisor = this.timesNext(divisor)
    return divisor
  }

  /** A product without its sign. `2 3`, `n2`, `7%4` and `1\frac12` are refused: they seldom mean a product. */
  private timesNext(left: Expression): Expression {
    const [previous, token, following] = this.tokens.slice(this.index - 1)
    if (token.kind === 'number') {
      const isSlip =
        previous.kind === 'number' || previous.kind === '%' || (LETTERS.includes(previous.kind) && !token.isSpaced)
      const isBase = following.kind === '^' && (token.isSpaced || previous.kind !== 'number')
      if (isSlip && !isBase) throw this.error('missingOperator')
    }
    const right = this.power()
    const isMixedNumber = token.kind === 'frac' && previous.kind === 'number' && isWhole(lastFactorOf(left))
    if (isMixedNumber && childrenOf(right).every(isWhole)) throw this.error('missingOperator', token)
    return this.from(token, binary('multiply', left, right))
  }

  private signed(): Expression {
    const token = this.take('+', '-')
    if (!token) return this.power()
    const operand = this.nested(() => this.signed())
    return token.kind === '-' ? unary('negate', operand) : operand
  }

  private power(): Expression {
    const base = this.postfixed()
    const token = this.take('^')
    if (!token) return base
    const isBare = !this.sees(...BRACKETS)
    const wasInExponent = this.isInExponent
    this.isInExponent = true
    const exponent = this.nested(() => this.signed())
    this.isInExponent = wasInExponent
    const isHalf = exponent.kind === 'number' && exponent.text === '1' && this.sees('/')
    const goesOn = this.sees(...LETTERS) && !this.token.isSpaced
    if (isBare && (isHalf || goesOn)) this.remark('shortOperand', token)
    const power = this.from(token, binary('power', base, exponent))
    return this.sees('!', '%') ? this.postfixed(power) : power
  }

  private postfixed(operand = this.nested(() => this.primary())): Expression {
    const token = this.take('!', '%')
    if (!token) return operand
    if (this.sees('!', '%')) throw this.error('unexpected')
    return this.from(token, unary(token.kind === '!' ? 'factorial' : 'percent', operand))
  }

  private primary(): Expression {
    const token = this.token
    if (this.sees(...BRACKETS)) return this.group()
    if (token.kind === '⌊') return unary('floor', this.group())
    if (token.kind === '⌈') return unary('ceiling', this.group())
    if (token.kind === '|') return unary('abs', this.group())
    if (token.kind === 'end') throw this.error('endsEarly', this.tokens[this.index - 1])
    const isChooseCall = token.kind === 'choose' && this.tokens[this.index + 1].kind === '('
    if (this.sees(...NEVER_START) && !isChooseCall) throw this.error('unexpected')
    if (this.sees(...SIGNS)) throw this.error(this.kind === 'growth' ? 'signInside' : 'signNotAsked')
    this.index++
    return this.from(token, this.named(token))
  }

  private named(token: Token): Expression {
    const { kind, text } = token
    switch (kind) {
      case 'number':
        return numeral(text)
      case 'variable':
        return { kind, name: text }
      case 'e':
      case 'pi':
        return { kind: 'constant', name: kind }
      case 'frac':
        return binary('divide', this.latexArgument(), this.latexArgument())
      case 'binomial':
      case 'choose':
        return binary('binomial', ...(this.sees('_', '^') ? this.indices(token) : this.pair(token)))
      case 'power':
        return binary(kind, ...this.pair(token))
      case 'min':
      case 'max':
        return this.list(token).reduce((left, right) => binary(kind, left, right))
      case 'sqrt':
      case 'cbrt':
        return this.root(token)
      case 'log':
      case 'ln':
        return this.logarithm(token)
      case 'exp':
        return binary('power', { kind: 'constant', name: 'e' }, this.argument(token))
      case 'floor':
      case 'ceiling':
      case 'abs':
      case 'factorial':
        return unary(kind, this.argument(token))
      default:
        throw this.error('unexpected', token)
    }
  }

  private pair(name: Token): [Expression, Expression] {
    const isLatex = name.text.startsWith('\\') || this.sees('{')
    const list = isLatex ? [this.latexArgument(), this.latexArgument()] : this.list(name)
    if (list.length !== 2) throw this.error('twoArguments', name)
    return [list[0], list[1]]
  }

  /** The n and the k of `C_n^k`, whichever is typed first. */
  private indices(name: Token): [Expression, Expression] {
    const after = (mark: Kind): Expression | undefined => this.take(mark) && this.nested(() => this.primary())
    const [upperFirst, lower] = [after('^'), after('_')]
    const upper = upperFirst ?? after('^')
    if (!lower || !upper) throw this.error('twoArguments', name)
    return [lower, upper]
  }

  private root(token: Token): Expression {
    const hasDegree = token.text.startsWith('\\') && this.sees('[')
    const degree = hasDegree ? this.group() : numeral(token.kind === 'sqrt' ? '2' : '3')
    if (this.sees(...BRACKETS)) return binary('root', degree, this.group())
    const operand = this.power()
    if (this.sees(...LETTERS) && !this.token.isSpaced) this.remark('shortOperand', token)
    return binary('root', degree, operand)
  }

  private logarithm(token: Token): Expression {
    let exponent = this.take('^') && this.nested(() => this.primary())
    const base = token.kind === 'log' ? this.base() : undefined
    exponent ??= this.take('^') && this.nested(() => this.primary())
    const operand = this.argument(token)
    const baseMatters = this.kind !== 'growth' || this.isInExponent
    if (token.kind === 'log' && !base && baseMatters) this.remark('baseTwo', token)
    const value = token.kind === 'ln' ? unary('ln', operand) : binary('log', base ?? numeral('2'), operand)
    return exponent ? binary('power', this.from(token, value), exponent) : value
  }

  /** The base in `log_2 n`, or in `log2(n)`. */
  private base(): Expression | undefined {
    if (this.take('_')) return this.nested(() => this.primary())
    if (!this.sees('number') || this.token.isSpaced) return undefined
    return NEVER_START.includes(this.tokens[this.index + 1].kind) ? undefined : this.primary()
  }

  /** Without brackets, a function takes one factor and the letters that touch it: `log 2n`, but `log n log m`. */
  private argument(name: Token): Expression {
    if (this.sees(...BRACKETS)) return this.group()
    let operand = this.signed()
    while (this.sees(...LETTERS) && !this.token.isSpaced) operand = this.timesNext(operand)
    if (operatorOf(operand) === 'multiply') this.remark('longArgument', name)
    else if (this.sees('/', '(', ...LETTERS)) this.remark('shortOperand', name)
    return operand
  }

  /** As in LaTeX, `\frac12` takes one digit for each argument. */
  private latexArgument(): Expression {
    const token = this.token
    if (token.kind !== 'number' || !/^\d\d+$/.test(token.text)) return this.nested(() => this.primary())
    this.tokens[this.index] = { ...token, text: token.text.slice(1), place: token.place + 1 }
    return numeral(token.text[0])
  }

  private list(name: Token): Expression[] {
    if (!this.sees(...BRACKETS)) throw this.error('twoArguments', name)
    const list = this.enclosed(() => {
      const items = [this.whole()]
      while (this.take(',')) items.push(this.whole())
      return items
    })
    if (list.length < 2) throw this.error('twoArguments', name)
    return list
  }

  private group(): Expression {
    return this.enclosed(() => this.whole())
  }

  private enclosed<Content>(read: () => Content): Content {
    const opening = this.tokens[this.index++]
    const wasInBars = this.isInBars
    this.isInBars = opening.kind === '|'
    const content = read()
    this.isInBars = wasInBars
    if (this.take(CLOSING[opening.kind]!)) return content
    throw this.sees('end') ? this.error('unclosed', opening) : this.error('unexpected')
  }

  private nested(read: () => Expression): Expression {
    if (++this.depth > FORMULA_LIMITS.depth) {
      throw new ReadingError('tooDeep', { place: this.token.place, limit: FORMULA_LIMITS.depth })
    }
    const expression = read()
    this.depth--
    return expression
  }

  private get token(): Token {
    return this.tokens[this.index]
  }

  private sees(...kinds: Kind[]): boolean {
    return kinds.includes(this.token.kind)
  }

  private seesFactor(): boolean {
    return !this.sees(...NEVER_START) && !(this.isInBars && this.sees('|'))
  }

  private take(...kinds: Kind[]): Token | undefined {
    return this.sees(...kinds) ? this.tokens[this.index++] : undefined
  }

  private from(token: Token, expression: Expression): Expression {
    this.sources.set(expression, token)
    return expression
  }

  private remark(name: MessageName, { text, place }: Token): void {
    const message = formulaMessage(name, { part: text, place })
    if (!this.remarks.some((earlier) => earlier.text === message.text)) this.remarks.push(message)
  }

  private error(name: MessageName, { text, place } = this.token): ReadingError {
    return new ReadingError(name, { part: text, place })
  }
}
