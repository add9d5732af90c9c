import { inspect } from '../inspect'
import { type Callback, isCallback } from './host'

class AssertionError extends Error {
  override name = 'AssertionError'
  code = 'ERR_ASSERTION'
}

/** `within` holds the objects being compared further up, so that a cycle ends. */
function isDeepEqual(a: unknown, b: unknown, isStrict: boolean, within: unknown[] = []): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return isStrict ? Object.is(a, b) : isLoose(a, b)
  if (a === b || within.includes(a)) return true
  if (isStrict ? Object.getPrototypeOf(a) !== Object.getPrototypeOf(b) : Array.isArray(a) !== Array.isArray(b)) {
    return false
  }
  const same = (x: unknown, y: unknown) => isDeepEqual(x, y, isStrict, [...within, a])
  if (a instanceof Date) return Number(a) === Number(b)
  if (a instanceof RegExp || a instanceof Error) return `${a}` === `${b}`
  if (a instanceof Set || a instanceof Map) {
    const others = [...(b as Iterable<unknown>)]
    return a.size === others.length && [...a].every((item) => others.some((other) => same(item, other)))
  }
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && same(Reflect.get(a, key), Reflect.get(b, key)))
  )
}

// eslint-disable-next-line eqeqeq -- This is what `assert.equal` means.
const isLoose = (a: unknown, b: unknown) => a == b || Object.is(a, b)
export const isDeepStrictEqual = (a: unknown, b: unknown) => isDeepEqual(a, b, true)

function fail(message: unknown = 'Failed'): never {
  throw message instanceof Error ? message : new AssertionError(`${message}`)
}

const comparing =
  <T>(holds: (actual: unknown, expected: T) => boolean, relation: string) =>
  (actual: unknown, expected: T, message?: unknown): void => {
    if (!holds(actual, expected)) fail(message ?? `Expected ${inspect(actual)} ${relation} ${inspect(expected)}`)
  }

function fits(error: unknown, expected: unknown): boolean {
  if (expected instanceof RegExp) return expected.test(`${error}`)
  if (isCallback(expected)) {
    const isErrorClass = Object.is(expected, Error) || expected.prototype instanceof Error
    return isErrorClass ? error instanceof expected : expected(error) === true
  }
  return Object.entries(typeof expected === 'object' ? { ...expected } : {}).every(([key, value]) => {
    const actual = Reflect.get(Object(error), key)
    return value instanceof RegExp ? value.test(actual) : isDeepStrictEqual(actual, value)
  })
}

function throws(action: Callback, expected?: unknown): void {
  try {
    action()
  } catch (error) {
    if (fits(error, expected)) return
    throw error
  }
  fail('Missing expected exception.')
}

function makeAssert(isStrict: boolean) {
  const ok = (value: unknown, message?: unknown) => void (value || fail(message ?? 'The assertion does not hold'))
  const equal = isStrict ? Object.is : isLoose
  return Object.assign(ok, {
    ok,
    fail,
    throws,
    AssertionError,
    doesNotThrow: (action: Callback) => void action(),
    ifError: (error: unknown) => void (error === undefined || error === null || fail(error)),
    match: comparing((text, pattern: RegExp) => pattern.test(`${text}`), 'to match'),
    equal: comparing(equal, 'to equal'),
    notEqual: comparing((a, b) => !equal(a, b), 'to differ from'),
    strictEqual: comparing(Object.is, 'to equal'),
    notStrictEqual: comparing((a, b) => !Object.is(a, b), 'to differ from'),
    deepEqual: comparing((a, b) => isDeepEqual(a, b, isStrict), 'to equal'),
    notDeepEqual: comparing((a, b) => !isDeepEqual(a, b, isStrict), 'to differ from'),
    deepStrictEqual: comparing(isDeepStrictEqual, 'to equal'),
    notDeepStrictEqual: comparing((a, b) => !isDeepStrictEqual(a, b), 'to differ from'),
  })
}

export const assert = Object.assign(makeAssert(false), { strict: makeAssert(true) })
