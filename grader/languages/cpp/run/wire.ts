/**
 * Values as words of 64 bits. `guest/include/__pigeonhole/wire.h` is the other end. On this side a set is a list of its
 * items, a map one of its pairs, and a struct or a capability that goes in a list of its members.
 */
import { MAX_VALUE_DEPTH, type Tally, TooDeep } from '../../../sandbox/tally'
import type { Shape } from '../../../shape'
import { garbled, type Words } from './words'

const INT64_MAX = 2n ** 63n - 1n
/** A `BigInt` of up to two digits fits one word, which is much quicker to convert. */
const WORD_LIMIT = 2n ** 64n
const DIGIT_LIMIT = 2n ** 32n
const BIGINT: Shape = { kind: 'bigint' }
const FRACTION: Shape = { kind: 'tuple', items: [BIGINT, BIGINT] }

/** `bytes` are the digits of a `BigInt`, the lowest first. */
export function integerOfDigits(bytes: Uint8Array, isNegative: boolean): bigint {
  const magnitude = BigInt(`0x0${Buffer.from(bytes).reverse().toString('hex')}`)
  return isNegative ? -magnitude : magnitude
}

/** The largest and the smallest `int64_t` stand for the infinities. */
export function orInfinity(value: number | bigint): number | bigint {
  return value === INT64_MAX ? Infinity : value <= -INT64_MAX ? -Infinity : value
}

function addBigInt(words: Words, value: bigint): void {
  if (value === 0n) return words.addInteger(0)
  const sign = value < 0n ? -1 : 1
  const magnitude = value < 0n ? -value : value
  if (magnitude < WORD_LIMIT) {
    words.addInteger(magnitude < DIGIT_LIMIT ? sign : 2 * sign)
    return words.addLong(magnitude)
  }
  const hex = magnitude.toString(16)
  const count = Math.ceil(hex.length / 8)
  words.addInteger(sign * count)
  words.addBytes(Buffer.from(hex.padStart(8 * count, '0'), 'hex').reverse())
}

function takeBigInt(words: Words, tally: Tally): bigint {
  const signedCount = words.takeNumber()
  const count = Math.abs(signedCount)
  tally.addInteger(32 * count)
  if (count === 0) return 0n
  if (count > 2) return integerOfDigits(words.takeBytes(4 * count), signedCount < 0)
  return signedCount < 0 ? -words.takeUnsigned() : words.takeUnsigned()
}

function addWithinWidth(words: Words, value: bigint, width: 'int64' | 'uint64'): void {
  const kept = width === 'int64' ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)
  if (kept !== value) throw new TypeError(`The checker passed ${value} as ${width}`)
  words.addLong(value)
}

const itemsOf = (shape: Shape): Shape | undefined => {
  if (shape.kind === 'map') return { kind: 'tuple', items: [shape.key, shape.value] }
  return shape.kind === 'array' || shape.kind === 'set' ? shape.of : undefined
}

export type Encode = (words: Words, value: never) => void

export function compileEncoder(shape: Shape, named: Record<string, Encode> = {}): Encode {
  const compile = (inner: Shape) => compileEncoder(inner, named)
  const inOrder = (shapes: Shape[]): Encode => {
    const encoders = shapes.map(compile)
    return (words, values: never[]) => {
      for (let i = 0; i < encoders.length; i++) encoders[i](words, values[i])
    }
  }
  switch (shape.kind) {
    case 'bigint': {
      const { width } = shape
      return width ? (words, value) => addWithinWidth(words, value, width) : addBigInt
    }
    case 'int':
    case 'boolean':
    case 'callback':
      return (words, value) => words.addInteger(Number(value))
    case 'float':
      return (words, value) => words.addFloat(value)
    case 'orInfinity':
      if (shape.of.kind === 'float') return compile(shape.of)
      return (words, value: number) =>
        Number.isFinite(value) ? words.addInteger(value) : words.addLong(value > 0 ? INT64_MAX : -INT64_MAX - 1n)
    case 'string':
    case 'enum':
      return (words, value: string) => {
        const bytes = Buffer.from(value)
        words.addInteger(bytes.length)
        words.addBytes(bytes)
      }
    case 'void':
      return () => {}
    case 'fraction':
      return compile(FRACTION)
    case 'nullable': {
      const encode = compile(shape.of)
      return (words, value) => {
        words.addInteger(value === null ? 0 : 1)
        if (value !== null) encode(words, value)
      }
    }
    case 'array':
    case 'set':
    case 'map': {
      const encode = compile(itemsOf(shape)!)
      return (words, items: never[]) => {
        words.addInteger(items.length)
        for (const item of items) encode(words, item)
      }
    }
    case 'tuple':
      return inOrder(shape.items)
    case 'object':
      return inOrder(shape.fields.map((field) => field.shape))
    case 'capability':
      return inOrder([
        ...shape.properties.map((property) => property.shape),
        ...shape.methods.map((): Shape => ({ kind: 'int' })),
      ])
    case 'named': {
      const encode: Encode = compileEncoder(shape.of, {
        ...named,
        [shape.name]: (words, value) => encode(words, value),
      })
      return encode
    }
    case 'recursion':
      return named[shape.name]
  }
}

export type Decode = (words: Words) => unknown

/** It keeps to the limits on a value's size. Whether the value fits its shape is for the sandbox to say. */
export function compileDecoder(shape: Shape, tally: Tally, named: Record<string, Decode> = {}): Decode {
  const compile = (inner: Shape) => compileDecoder(inner, tally, named)
  switch (shape.kind) {
    case 'bigint':
      if (shape.width) return (words) => (shape.width === 'int64' ? words.takeInteger() : words.takeUnsigned())
      return (words) => takeBigInt(words, tally)
    case 'int':
      return (words) => words.takeInteger()
    case 'boolean':
      return (words) => words.takeInteger() !== 0
    case 'float':
      return (words) => words.takeFloat()
    case 'orInfinity':
      return shape.of.kind === 'float' ? compile(shape.of) : (words) => orInfinity(words.takeInteger())
    case 'string':
    case 'enum':
      return (words) => {
        const bytes = words.takeBytes(words.takeNumber())
        tally.addText(bytes.length)
        return bytes.toString()
      }
    case 'fraction':
      return compile(FRACTION)
    case 'nullable': {
      const decode = compile(shape.of)
      return (words) => (words.takeInteger() === 0 ? null : decode(words))
    }
    case 'array':
    case 'set':
    case 'map': {
      const decode = compile(itemsOf(shape)!)
      return (words) => {
        const length = words.takeNumber()
        if (length < 0) throw garbled()
        tally.add(length)
        const items: unknown[] = []
        while (items.length < length) items.push(decode(words))
        return items
      }
    }
    case 'tuple': {
      const decoders = shape.items.map(compile)
      return (words) => decoders.map((decode) => decode(words))
    }
    case 'object': {
      const fields = shape.fields.map((field) => ({ name: field.name, decode: compile(field.shape) }))
      return (words) => Object.fromEntries(fields.map(({ name, decode }) => [name, decode(words)]))
    }
    case 'named': {
      let depth = 0
      const decodeNested: Decode = (words) => {
        try {
          if (++depth > MAX_VALUE_DEPTH) throw new TooDeep()
          return decode(words)
        } finally {
          depth--
        }
      }
      const decode = compileDecoder(shape.of, tally, { ...named, [shape.name]: decodeNested })
      return decodeNested
    }
    case 'recursion':
      return named[shape.name]
    case 'void':
    case 'capability':
    case 'callback':
      return () => null
  }
}
