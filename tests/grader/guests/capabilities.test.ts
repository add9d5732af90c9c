import { describe, expect, test } from 'vitest'
import { makeMessage } from '@/grader/message'
import { Fault, OutOfFuel } from '@/grader/fault'
import {
  apiOf,
  bigint,
  define,
  either,
  FUEL,
  int,
  makeMem,
  makeOutput,
  Mem,
  outcome,
  python,
  signature,
  languages,
} from './support'

const api = apiOf({ mem: Mem }, bigint)

describe.each(languages)('$name', (language) => {
  const load = (inTypeScript: string, inPython: string, before = '') =>
    language.load(before + define(language, either(language, inTypeScript, inPython), 'mem'), api, makeOutput())
  const catching = (call: string) =>
    load(`try { ${call} } catch {}\nreturn 0`, `try: ${call}\nexcept BaseException: pass\nreturn 0`)

  test('methods work detached, and properties are copied', () => {
    const guest = load(
      'const { read, write } = mem\nwrite(1n, mem.wordCount)\nreturn read(0)',
      'read, write = mem.read, mem.write\nwrite(1.0, mem.word_count)\nreturn read(0)',
    )
    const mem = makeMem()
    expect(guest.call('f', [mem], FUEL)).toBe(2n ** 64n - 1n)
    expect([...mem.words]).toEqual([[1, 8n]])
  })

  test('what a capability throws passes every catch, unchanged but for its line', () => {
    const guest = catching('mem.read(0)')
    const fault = new Fault('wrong-answer', makeMessage('k', 'no'))
    for (const thrown of [fault, new RangeError('Maximum call stack size exceeded'), 'text']) {
      const read = () => {
        throw thrown
      }
      let caught
      try {
        guest.call('f', [{ ...makeMem(), read }], FUEL)
      } catch (error) {
        caught = error
      }
      expect(caught).toBe(thrown)
    }
    expect(fault.detail.location).toEqual({ line: 2 })
    expect(guest.call('f', [makeMem()], FUEL)).toBe(0n)
  })

  test('a wrongly typed argument cannot be caught, and the call is named', () => {
    const fault = outcome(() => catching('mem.write(3, 0.5)').call('f', [makeMem()], FUEL))
    expect(fault).toMatchObject({
      verdict: 'wrong-answer',
      line: 2,
      text: expect.stringContaining('mem.write(3, 0.5)'),
    })
    expect(outcome(() => catching('mem.write(3)').call('f', [makeMem()], FUEL)).verdict).toBe('wrong-answer')
  })

  test('a charge is billed, and stops the guest when it is too much', () => {
    const guest = catching('mem.read(0)')
    const billFor = (fuel: number) => {
      guest.forget()
      guest.call('f', [{ ...makeMem(), read: () => (guest.charge(fuel), 0n) }], FUEL)
      return guest.fuelUsed
    }
    expect(billFor(1000) - billFor(0)).toBe(1000)
    expect(() => billFor(FUEL)).toThrow(OutOfFuel)
    expect(guest.fuelUsed).toBe(FUEL)
  })

  test('every call gets new objects and functions, which may key a cache', () => {
    const seen = either(language, 'const seen = new Set()\n', 'seen = set()\n')
    const guest = load(
      'return seen.add(mem).add(mem.read).size',
      'seen.update([mem, mem.read])\nreturn len(seen)',
      seen,
    )
    const mem = makeMem()
    let size
    for (let i = 0; i < 20_000; i++) size = guest.call('f', [mem], 1e8)
    expect(size).toBe(40_000n)
  })

  test('a capability kept from an earlier call is refused', () => {
    const kept = either(language, 'const kept = []\n', 'kept = []\n')
    const guest = load('kept.push(mem)\nreturn kept[0].read(0)', 'kept.append(mem)\nreturn kept[0].read(0)', kept)
    guest.call('f', [makeMem()], FUEL)
    expect(outcome(() => guest.call('f', [makeMem()], FUEL))).toMatchObject({ key: 'guest.stale-capability' })
  })

  test('a callback is a function', () => {
    const twice = apiOf({ step: { kind: 'callback', signature: signature('step', { x: int }, int) } }, int)
    const guest = language.load(define(language, 'return step(step(1))', 'step'), twice, makeOutput())
    expect(guest.call('f', [(x: number) => 3 * x], FUEL)).toBe(9)
  })
})

test('Python passes arguments by keyword too', () => {
  const call = (text: string) =>
    outcome(() =>
      python
        .load(define(python, `${text}\nreturn mem.read(address=1)`, 'mem'), api, makeOutput())
        .call('f', [makeMem()], FUEL),
    )
  expect(call('mem.write(word=5, address=1)')).toEqual({ value: 5n })
  expect(call('mem.write(1, word=5)')).toEqual({ value: 5n })
  for (const wrong of [
    'mem.write(1, address=5)',
    'mem.write(1, 2, 3)',
    'mem.write(1, 2, word=3)',
    'mem.write(*range(1000))',
  ]) {
    expect(call(wrong)).toMatchObject({ key: 'guest.argument-list', line: 2 })
  }
})

test('work hidden in the copying of arguments is billed', () => {
  const source = `Mem.__init__ = lambda self: sum(range(10**6)) and None\n${define(python, 'return 0', 'mem')}`
  expect(() => python.load(source, api, makeOutput()).call('f', [makeMem()], FUEL)).toThrow(OutOfFuel)
})
