import type { z } from 'zod'
import type { Random } from '../../kit/random'
import { parseCase } from '../json'
import { choicesOf, definitionOf, isRefined, isWhole, lengthBounds, valueBounds } from './schema'
import type { Bounds, Schema } from './schema'

/** Where machine words and doubles end. */
const WORD_SIZES = [8n, 16n, 30n, 31n, 32n, 53n, 63n, 64n]
const CHARACTERS = [...'ab0 \nAé😀']
const MAX_REDRAWS = 4
/** Far enough to meet a prime near any 64-bit number, nearly always. */
const MAX_STEPS = 150n
/** The most numbers in one input, so that nested arrays stay affordable. */
const MAX_NUMBERS = 5000

/** Below this, lists are as short as they may be and what may be null is, so that a recursive schema ends. */
const MAX_DEPTH = 8

export const fits = (schema: Schema, value: unknown): boolean => 'input' in parseCase(schema as z.ZodType, value)

const clamp = (value: bigint, { low, high }: Bounds): bigint => (value < low ? low : value > high ? high : value)

/** Draws the parts of one input. They share a scale and echo each other, since mistakes live where values coincide. */
export class Drawer {
  private readonly lengths = new Map<Schema, number>()
  private numbersLeft = MAX_NUMBERS
  private depth = 0

  constructor(
    private readonly random: Random,
    /** How far from zero a small number lies. */
    private readonly spread: number,
    /** The percentage of numbers that are small. */
    private readonly smallShare: number,
    /** Numbers that the input holds already. */
    private readonly echoes: bigint[] = [],
  ) {}

  /** May break a refinement of the schema. A kind of schema that cannot be drawn gives `undefined`. */
  value(schema: Schema): unknown {
    let value = this.unrefined(schema)
    for (let redraws = 0; redraws < MAX_REDRAWS && isRefined(schema) && !fits(schema, value); redraws++) {
      // The commonest rule on a list is that its items differ.
      const distinct = Array.isArray(value) ? [...new Set(value)] : undefined
      value = distinct && fits(schema, distinct) ? distinct : this.unrefined(schema)
    }
    return value
  }

  private unrefined(schema: Schema): unknown {
    if (this.depth > 4 * MAX_DEPTH) return undefined
    this.depth++
    const value = this.ofKind(schema)
    this.depth--
    return value
  }

  private ofKind(schema: Schema): unknown {
    const { random } = this
    const definition = definitionOf(schema)
    switch (definition.type) {
      case 'bigint':
        return this.number(schema, (value) => value)
      case 'number':
        return this.number(schema, (value) => Number(value) + (isWhole(schema) ? 0 : random.pick([0, 0, 0.5, 0.1])))
      case 'string':
        return Array.from({ length: this.length(schema) }, () => random.pick(CHARACTERS)).join('')
      case 'array':
        return Array.from({ length: this.length(schema) }, () => this.value(definition.element))
      case 'set':
        return new Set(Array.from({ length: this.length(schema) }, () => this.value(definition.valueType)))
      case 'map': {
        const pair = (): [unknown, unknown] => [this.value(definition.keyType), this.value(definition.valueType)]
        return new Map(Array.from({ length: this.length(schema) }, pair))
      }
      case 'lazy':
        return this.value(definition.getter())
      case 'tuple':
        return definition.items.map((item) => this.value(item))
      case 'object':
        return Object.fromEntries(Object.entries(definition.shape).map(([name, field]) => [name, this.value(field)]))
      case 'union':
        return this.value(random.pick(definition.options))
      case 'nullable':
        return this.depth > MAX_DEPTH || random.int(0, 3) === 0 ? null : this.value(definition.innerType)
      case 'optional':
      case 'default':
        return random.int(0, 3) === 0 ? undefined : this.value(definition.innerType)
      case 'readonly':
        return this.value(definition.innerType)
      case 'pipe':
        return this.value(definition.in)
      case 'null':
        return null
      default:
        return random.pick(choicesOf(schema) ?? [undefined])
    }
  }

  /** The rows of a table mostly get one length. */
  private length(schema: Schema): number {
    const bounds = lengthBounds(schema)
    if (this.depth > MAX_DEPTH) return Number(bounds.low)
    const earlier = this.lengths.get(schema)
    const length = earlier !== undefined && this.random.int(0, 19) > 0 ? earlier : Number(this.integer(bounds))
    this.lengths.set(schema, length)
    return Math.max(Number(bounds.low), Math.min(length, this.numbersLeft))
  }

  private number(schema: Schema, convert: (value: bigint) => unknown): unknown {
    const bounds = valueBounds(schema)
    let value = this.integer(bounds)
    if (isRefined(schema)) {
      const start = value
      const direction = bounds.high - start < MAX_STEPS && start - bounds.low > 1n ? -1n : 1n
      for (let steps = 1n; steps <= MAX_STEPS && !fits(schema, convert(value)); steps++) {
        value = clamp(start + direction * steps, bounds)
      }
    }
    this.numbersLeft--
    this.echoes.push(value)
    return convert(value)
  }

  private integer(bounds: Bounds): bigint {
    const { random, echoes } = this
    const origin = clamp(0n, bounds)
    const upTo = (size: bigint): bigint => {
      const negative = bounds.low < origin && (bounds.high === origin || random.int(0, 7) === 0)
      return negative
        ? random.bigint(clamp(origin - size, bounds), origin)
        : random.bigint(origin, clamp(origin + size, bounds))
    }
    if (random.int(0, 99) < this.smallShare) return upTo(BigInt(this.spread))
    const nudge = BigInt(random.pick([-1, 0, 0, 1]))
    const bits = BigInt(random.int(1, (bounds.high - bounds.low).toString(2).length))
    const echo = (): bigint => (echoes.length > 0 ? random.pick(echoes) : origin)
    const ways = [
      () => clamp(random.pick([bounds.low, origin]) + nudge, bounds),
      () => clamp(bounds.high + nudge, bounds),
      () => 2n ** random.pick(WORD_SIZES) + nudge,
      () => random.pick([2n, 3n]) * 2n ** (bits - 1n) + nudge,
      () => echo() + nudge,
      () => random.pick([echo() + echo(), echo() - echo(), echo() * echo(), echo() / 2n]) + nudge,
      () => upTo(2n ** bits),
      () => upTo(bounds.high - bounds.low),
    ]
    const value = random.pick(ways)()
    return clamp(value, bounds) === value ? value : upTo(2n ** bits)
  }
}
