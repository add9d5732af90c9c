import type { Check } from '../../kit/exercise'
import { product, range } from '../../kit/numbers'
import { Random } from '../../kit/random'
import { parseCase, toJson } from '../json'
import { Drawer, fits } from './draw'
import { choicesOf, definitionOf, lengthBounds, valueBounds, type Schema } from './schema'
import { integersIn, vary } from './vary'

/** Most draws may break a refinement, but a schema that refuses them all must not keep the search going. */
const DRAWS_PER_INPUT = 12
const SPREADS = [1, 2, 3, 5, 8, 13, 21, 40]
const MAX_OWN_CASES = 400
const MAX_VARIED_LENGTH = 4000
const MAX_DOMAIN = 3000
const MAX_WIDTH = 40

const textOf = (input: unknown): string => JSON.stringify(toJson(input))

/** All values made of each number's first `width` values and of lists shorter than `width`, unless they are too many. */
function smallDomain(schema: Schema, width: number, around: Schema[] = []): unknown[] | undefined {
  if (around.includes(schema)) return undefined
  const definition = definitionOf(schema)
  const combinations = (parts: readonly Schema[]): unknown[][] | undefined => {
    const domains = parts.map((part) => smallDomain(part, width, [...around, schema]))
    const size = domains.reduce((total, domain) => total * (domain?.length ?? Infinity), 1)
    return size <= MAX_DOMAIN ? product(...(domains as unknown[][])) : undefined
  }
  switch (definition.type) {
    case 'number':
    case 'bigint': {
      const { low, high } = valueBounds(schema)
      const first = low < 0n && high >= 0n ? 0n : low
      const values = range(width).map((i) => first + BigInt(i))
      return values
        .filter((value) => value <= high)
        .map((value) => (definition.type === 'number' ? Number(value) : value))
    }
    case 'tuple':
      return combinations(definition.items)
    case 'object': {
      const names = Object.keys(definition.shape)
      const rows = combinations(Object.values(definition.shape))
      return rows?.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])))
    }
    case 'array': {
      const { low, high } = lengthBounds(schema)
      if (low > MAX_WIDTH) return undefined
      const lengths = range(Number(low), Math.min(Number(low) + width, Number(high) + 1))
      const lists = lengths.map((length) => combinations(range(length).map(() => definition.element)))
      return lists.includes(undefined) ? undefined : (lists as unknown[][][]).flat()
    }
    default:
      return choicesOf(schema)
  }
}

/** The widest small domain with at most `limit` inputs, whole. */
function smallInputs(schema: Schema, limit: number): unknown[] {
  let widest: unknown[] = []
  for (let width = 1; width <= MAX_WIDTH; width += Math.ceil(width / 6)) {
    const inputs = smallDomain(schema, width)?.filter((input) => fits(schema, input))
    if (!inputs || inputs.length > limit) break
    widest = inputs
  }
  return widest
}

function ownCases(check: Check, random: Random): unknown[] {
  const cases: unknown[] = []
  for (const inputs of [check.examples, check.cases?.(random), check.secretCases?.(random)]) {
    for (const input of inputs ?? []) if (cases.push(input) >= MAX_OWN_CASES) break
  }
  return cases.filter((input) => textOf(input).length <= MAX_VARIED_LENGTH && fits(check.input, input))
}

/**
 * Up to `count` different inputs that the check's schema allows, the same each time. A third are a small domain in
 * full, and the others are drawn afresh or varied from the check's own cases. Each kind starts small, and they take
 * turns, so that a search that ends early has met all three.
 */
export function generateInputs(check: Check, count: number): unknown[] {
  const random = new Random(`search ${check.id}`)
  const small = smallInputs(check.input, count / 3).toReversed()
  const own = ownCases(check, random)
  const inputs: unknown[] = []
  const drawn: unknown[] = []
  const seen = new Set<string>()
  const keep = (candidate: unknown): boolean => {
    const text = textOf(candidate)
    if (seen.has(text)) return false
    seen.add(text)
    const parsed = parseCase(check.input, candidate)
    if ('problem' in parsed) return false
    inputs.push(parsed.input)
    if (text.length <= MAX_VARIED_LENGTH) drawn.push(candidate)
    return true
  }

  for (let draws = 0; draws < count * DRAWS_PER_INPUT && inputs.length < count; draws++) {
    const progress = Math.max(inputs.length / count, draws / (count * DRAWS_PER_INPUT))
    const early = <T>(items: T[]): T => random.pick(items.slice(0, 2 + 3 * progress * items.length))
    const smallShare = early([100, 100, 80, 50, 50, 20, 0, 0])
    const parents = random.coin() ? own : drawn
    let candidate: unknown
    if (draws % 2 === 0 || parents.length === 0) {
      candidate = new Drawer(random, early(SPREADS), smallShare).value(check.input)
    } else {
      candidate = early(parents)
      const drawer = new Drawer(random, early(SPREADS), smallShare, integersIn(candidate))
      for (let changes = random.int(1, 3); changes > 0; changes--) {
        candidate = vary(check.input, candidate, random, drawer)
      }
    }
    if (keep(candidate) && inputs.length % 3 === 2 && small.length > 0) keep(small.pop())
  }
  for (const input of small.toReversed()) keep(input)
  return inputs
}
