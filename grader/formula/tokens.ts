import type { Message } from '../message'
import { readDecimal, readPeriodic } from './decimals'
import { formulaMessage, ReadingError } from './failure'
import { type Spelling, spellingsFor, type SymbolName } from './names'

export interface Token {
  kind: SymbolName | 'number' | 'variable' | 'end'
  /** A number's decimal, a variable's name, or else what was typed. */
  text: string
  /** Counted in characters from 1. */
  place: number
  /** Whether a space stands before it. */
  isSpaced: boolean
}

const SUPERSCRIPT = /^[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵃ-ᵛᶜʰʲˡʳˢˣʸ]+/
const SUBSCRIPT = /^[₀-₉ₐ-ₜ]+/
const VULGAR_FRACTION = /^(?:[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)/
const SPACE = /^(?:[\s~]|\\[,;:! ]|\\q?quad)+/
/** LaTeX that changes only the look, and the full stop of a sentence. */
const DECORATION =
  /^(?:\$|\\[()[\]]|\\(?:left|right)\.(?!\d)|\\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|boxed)(?![a-z])|\.[ $]*$)/
const FONT = /\\(?:math(?:rm|it|cal|bf|sf|op)|operatorname|text(?:rm|it)?)\s*\{([^{}]*)\}|\\mathcal\b/g
const TAKES_A_LIST: Token['kind'][] = ['binomial', 'choose', 'min', 'max', 'power']

/** Makes 𝑛, a full-width digit or a no-break space plain. Each character stays one, so that places stay right. */
function plain(text: string): string {
  const characters = [...text].map((character) => {
    if ([SUPERSCRIPT, SUBSCRIPT].some((kind) => kind.test(character))) return character
    if (/[\p{Cf}\s]/u.test(character)) return ' '
    const normal = character.normalize('NFKC')
    if (normal.length === 1) return normal
    return character.length === 1 ? character : '\ufffd'
  })
  // A dollar sign is skipped without counting as a space.
  return characters.join('').replace(FONT, (all, inner = '') => `${inner}$`.padStart(all.length, '$'))
}

export function tokenize(text: string, variables: readonly string[], remarks: Message[]): Token[] {
  return new Tokenizer(plain(text), variables, remarks).run()
}

class Tokenizer {
  private readonly tokens: Token[] = []
  private readonly spellings: Spelling[]
  /** For each open bracket, whether it holds a list of arguments. */
  private readonly brackets: boolean[] = []
  private index = 0
  private isSpaced = false

  constructor(
    private readonly text: string,
    private readonly variables: readonly string[],
    private readonly remarks: Message[],
  ) {
    this.spellings = spellingsFor(variables)
  }

  run(): Token[] {
    while (this.index < this.text.length) this.index += this.next(this.text.slice(this.index))
    this.push('end', '')
    return this.tokens
  }

  /** Reads from the start of the rest, and returns how many characters that took. */
  private next(rest: string): number {
    const space = SPACE.exec(rest)
    if (space) this.isSpaced = true
    const skipped = space ?? DECORATION.exec(rest)
    if (skipped) return skipped[0].length
    if (/^\.?\d/.test(rest)) return this.number(rest)
    const [fraction] = VULGAR_FRACTION.exec(rest) ?? []
    if (fraction) {
      if (this.tokens.at(-1)?.kind === 'number') throw new ReadingError('missingOperator', this.about(fraction))
      return this.bracketed(fraction)
    }
    const raised = SUPERSCRIPT.exec(rest)
    if (raised) return this.bracketed(raised[0], '^')
    const lowered = SUBSCRIPT.exec(rest)
    return lowered ? this.bracketed(lowered[0], '_') : this.symbol(rest)
  }

  /** Spells out `²` as `^(2)` and `½` as `(1/2)`. */
  private bracketed(typed: string, operator?: '^' | '_', meant = typed): number {
    if (operator) this.push(operator, typed)
    this.push('(', typed)
    const inner = new Tokenizer(meant.normalize('NFKC').replace(SUPERSCRIPT, '?'), this.variables, this.remarks)
    try {
      for (const token of inner.run().slice(0, -1)) this.push(token.kind, token.text)
    } catch (error) {
      throw error instanceof ReadingError ? this.unknownName(typed) : error
    }
    this.push(')', typed)
    return typed.length
  }

  private number(rest: string): number {
    // With a semicolon between the arguments, as in max(0,5; 1), a comma is decimal there too.
    const isInList = this.brackets.at(-1) === true && !/(?<!\\);/.test(this.text)
    const periodic = readPeriodic(rest, isInList)
    if (periodic) {
      const { typed, fraction, asProduct } = periodic
      if (asProduct)
        throw new ReadingError('commaUnclear', { ...this.about(typed), whole: asProduct, decimal: fraction })
      return this.bracketed(typed, undefined, fraction)
    }
    const { typed, text, asThousands } = readDecimal(rest, isInList)
    if (asThousands) {
      const readings = { ...this.about(typed), decimal: text, whole: asThousands }
      if (typed.endsWith('0')) throw new ReadingError('commaUnclear', readings)
      this.remarks.push(formulaMessage('commaIsDecimal', readings))
    }
    this.push('number', text)
    // A program may write 2. for 2.0, but 2.m and 2.(m) are more often products.
    const hasBarePoint = /^\d+$/.test(typed) && /^\. *[-+*/)]/.test(rest.slice(typed.length))
    return typed.length + Number(hasBarePoint)
  }

  private symbol(rest: string): number {
    const lower = rest.toLowerCase()
    const found = this.spellings.find(({ text, anyCase }) => (anyCase ? lower : rest).startsWith(text))
    if (!found) {
      const isCross = /^x[ \d]/.test(rest) && this.tokens.at(-1)?.kind === 'number' && /^x *\d/.test(rest)
      if (!isCross) throw this.unknown(rest)
      this.push('*', 'x')
      return 1
    }
    if (['(', '[', '{'].includes(found.kind)) {
      const previous = this.tokens.at(-1)
      const isLatexArgument = found.kind === '{' && (previous?.kind === 'binomial' || previous?.kind === 'choose')
      this.brackets.push(previous !== undefined && TAKES_A_LIST.includes(previous.kind) && !isLatexArgument)
    }
    if ([')', ']', '}'].includes(found.kind)) this.brackets.pop()
    this.push(found.kind, found.variable ?? rest.slice(0, found.text.length))
    return found.text.length
  }

  private unknown(rest: string): ReadingError {
    const [end] = /^\\?\p{L}+/u.exec(rest) ?? []
    if (!end) return new ReadingError(rest[0] === '=' ? 'equation' : 'unexpected', this.about(rest[0]))
    const [start = ''] = end.startsWith('\\') ? [] : /\\?\p{L}*$/u.exec(this.text.slice(0, this.index))!
    this.index -= start.length
    return this.unknownName(start + end)
  }

  private unknownName(name: string): ReadingError {
    if (name.startsWith('\\')) return new ReadingError('unknownCommand', this.about(name))
    if (this.variables.length === 0) return new ReadingError('noVariables', this.about(name))
    return new ReadingError('unknownName', { ...this.about(name), variables: this.variables.join(', ') })
  }

  private about(part: string): { part: string; place: number } {
    return { part, place: this.index + 1 }
  }

  private push(kind: Token['kind'], text: string): void {
    this.tokens.push({ kind, text, place: this.index + 1, isSpaced: this.isSpaced })
    this.isSpaced = false
  }
}
