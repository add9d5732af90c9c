// Asymptotic series in one variable t that grows without bound: a few terms from the largest down, and a bound on the
// rest. A term's order is t, ln t, ln ln t and so on, or e to a sum of growing terms. That covers n^1.5 log n, 2^n and
// n^n alike, and two orders compare as their logarithms do.
import { type Calculator, integer, negate, ONE, type Real, sign, ZERO } from './calculator'
import { Failure } from './failure'

/** `depth` counts the logarithms around t. */
export type Order = { depth: number } | { logarithm: Term[] }

export interface Term {
  factor: Real
  order: Order
  /** The factor is known only up to a positive constant, as in 2^floor(n/2). Such a term is the last. */
  isRough?: boolean
}

export interface Series {
  terms: Term[]
  /** What is left out is O of this. Without it, nothing is. */
  rest?: Order
}

export const CONSTANT: Order = { logarithm: [] }

export const constant = (factor: Real): Series => ({ terms: sign(factor) === 0 ? [] : [{ factor, order: CONSTANT }] })
export const isZero = (series: Series): boolean => series.terms.length === 0 && !series.rest

export function logarithmOf(order: Order): Term[] {
  return 'depth' in order ? [{ factor: ONE, order: { depth: order.depth + 1 } }] : order.logarithm
}

export function negated({ terms, rest }: Series): Series {
  return { terms: terms.map((term) => ({ ...term, factor: negate(term.factor) })), rest }
}

/** The value of a series that is a constant and nothing else. */
export function constantValue(series: Series): Real | undefined {
  if (isZero(series)) return ZERO
  if (series.rest || series.terms.length > 1) return undefined
  const [{ factor, order, isRough }] = series.terms
  return !isRough && logarithmOf(order).length === 0 ? factor : undefined
}

/** The largest term of a series that is not zero. It is unknown if all the terms that were kept have cancelled. */
export function leading(series: Series): Term {
  if (series.terms.length === 0) throw new Failure('undecided')
  return series.terms[0]
}

/** 1 if the order grows without bound, -1 if it falls to 0, and 0 if it is constant. */
export function trend(order: Order): number {
  const [first] = logarithmOf(order)
  return first ? sign(first.factor) : 0
}

export class SeriesAlgebra {
  constructor(
    readonly calculator: Calculator,
    /** How many terms a series keeps. */
    private readonly length: number,
  ) {}

  compare(a: Order, b: Order): number {
    if (a === b) return 0
    if ('depth' in a && 'depth' in b) return Math.sign(b.depth - a.depth)
    this.calculator.budget.spend(0)
    const [first, second] = [logarithmOf(a), logarithmOf(b)]
    for (let index = 0; ; index++) {
      const [x, y] = [first.at(index), second.at(index)]
      if (!x || !y) return x ? sign(x.factor) : y ? -sign(y.factor) : 0
      const larger = this.compare(x.order, y.order)
      if (larger !== 0) return larger > 0 ? sign(x.factor) : -sign(y.factor)
      const byFactor = this.calculator.compare(x.factor, y.factor)
      if (byFactor !== 0) return byFactor
    }
  }

  add(...summands: Series[]): Series {
    const rests = summands.flatMap(({ rest }) => rest ?? [])
    return this.collect(summands.map(({ terms }) => terms).flat(), rests, this.length)
  }

  multiply(a: Series, b: Series): Series {
    if (isZero(a) || isZero(b)) return constant(ZERO)
    const terms = a.terms.flatMap((x) =>
      b.terms.map((y) => ({
        factor: this.calculator.multiply(x.factor, y.factor),
        order: this.times(x.order, y.order),
        isRough: x.isRough || y.isRough,
      })),
    )
    const rests: Order[] = []
    if (a.rest) rests.push(this.times(a.rest, b.terms[0]?.order ?? b.rest))
    if (b.rest) rests.push(this.times(b.rest, a.terms[0]?.order ?? a.rest))
    return this.collect(terms, rests, this.length)
  }

  divide(a: Series, b: Series): Series {
    return this.multiply(a, this.power(b, integer(-1)))
  }

  power(base: Series, exponent: Real): Series {
    const { calculator } = this
    if (sign(exponent) === 0 || isZero(base)) return constant(calculator.power(ZERO, exponent))
    const { factor, order, isRough } = leading(base)
    const first = { factor: calculator.power(factor, exponent), order: this.raised(order, exponent), isRough }
    if (isRough) return { terms: [first] }
    const binomialSeries = this.taylor(this.excess(base), (index) => calculator.binomial(exponent, integer(index)))
    return this.multiply({ terms: [first] }, binomialSeries)
  }

  ln(series: Series): Series {
    if (isZero(series)) throw new Failure('noValue')
    const { factor, order, isRough } = leading(series)
    const ofFactor = constant(this.calculator.ln(factor))
    const ofOrder = { terms: logarithmOf(order) }
    if (isRough) return this.add(ofOrder, { terms: [], rest: CONSTANT })
    const coefficient = (index: number): Real =>
      index === 0 ? ZERO : this.calculator.divide(integer(index % 2 === 1 ? 1 : -1), integer(index))
    return this.add(ofOrder, ofFactor, this.taylor(this.excess(series), coefficient))
  }

  exp({ terms, rest }: Series): Series {
    const { calculator } = this
    const [growing, steady, falling] = [1, 0, -1].map((way) => terms.filter(({ order }) => trend(order) === way))
    if ((rest && trend(rest) > 0) || growing.some((term) => term.isRough)) throw new Failure('undecided')
    const order = { logarithm: growing }
    if ((rest && trend(rest) === 0) || steady[0]?.isRough) return { terms: [{ factor: ONE, order, isRough: true }] }
    const first = { factor: calculator.exp(steady[0]?.factor ?? ZERO), order }
    const coefficient = (index: number): Real => calculator.divide(ONE, calculator.factorial(integer(index)))
    return this.multiply({ terms: [first] }, this.taylor({ terms: falling, rest }, coefficient))
  }

  /** The x for which the series is its largest term times 1 + x. */
  private excess({ terms: [first, ...others], rest }: Series): Series {
    if (others.length === 0 && !rest) return constant(ZERO)
    const inverse = { factor: this.calculator.divide(ONE, first.factor), order: this.raised(first.order, integer(-1)) }
    return this.multiply({ terms: others, rest }, { terms: [inverse] })
  }

  /** A power series of something that falls to 0. A later coefficient of 0 ends it, as in (1 + x)^3. */
  private taylor(small: Series, coefficient: (index: number) => Real): Series {
    let total = constant(coefficient(0))
    let power = small
    for (let index = 1; !isZero(power); index++) {
      const factor = coefficient(index)
      if (sign(factor) === 0) break
      if (index > this.length) return this.add(total, { terms: [], rest: power.terms[0]?.order ?? power.rest })
      total = this.add(total, this.multiply(power, constant(factor)))
      power = this.multiply(power, small)
    }
    return total
  }

  private times(a: Order, b: Order): Order {
    if (trend(a) === 0 || trend(b) === 0) return trend(a) === 0 ? b : a
    return { logarithm: this.collect([...logarithmOf(a), ...logarithmOf(b)], [], Infinity).terms }
  }

  private raised(order: Order, exponent: Real): Order {
    const scaled = (term: Term): Term => ({ ...term, factor: this.calculator.multiply(term.factor, exponent) })
    return { logarithm: logarithmOf(order).map(scaled) }
  }

  /** Sorts the terms, adds those of one order, and drops what the rest or the length hides. */
  private collect(unsorted: Term[], rests: Order[], length: number): Series {
    const sorted = this.sort(unsorted)
    const rest = rests.length === 0 ? undefined : rests.reduce((a, b) => (this.compare(a, b) >= 0 ? a : b))
    const terms: Term[] = []
    for (let index = 0; index < sorted.length;) {
      const { order } = sorted[index]
      if (rest && this.compare(order, rest) <= 0) break
      const alike = [sorted[index++]]
      while (index < sorted.length && this.compare(sorted[index].order, order) === 0) alike.push(sorted[index++])
      const factor = alike.map((term) => term.factor).reduce((a, b) => this.calculator.add(a, b))
      if (alike.some((term) => term.isRough)) {
        const mayCancel = alike.some((term) => sign(term.factor) !== sign(factor))
        return mayCancel ? { terms, rest: order } : { terms: [...terms, { factor, order, isRough: true }] }
      }
      if (sign(factor) === 0) continue
      if (terms.length === length) return { terms, rest: order }
      terms.push({ factor, order })
    }
    return { terms, rest }
  }

  /** A merge sort of our own, because an engine's would make the counted work depend on the engine. */
  private sort(terms: Term[]): Term[] {
    if (terms.length < 2) return terms
    const middle = terms.length >> 1
    const [left, right] = [this.sort(terms.slice(0, middle)), this.sort(terms.slice(middle))]
    const merged: Term[] = []
    while (left.length > 0 && right.length > 0) {
      merged.push((this.compare(left[0].order, right[0].order) >= 0 ? left : right).shift()!)
    }
    return [...merged, ...left, ...right]
  }
}
