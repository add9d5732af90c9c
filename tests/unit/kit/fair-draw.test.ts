import { describe, expect, test } from 'vitest'
import { enumerate, expectFairDraw, nextPrime, P61, range, RISK_PER_TEST, stuckRng } from '@/grader/kit'
import { tester } from './tester'

const SIZES = [8191n, 3n * 2n ** 30n + 1n, nextPrime(3n * 2n ** 55n), nextPrime(3n * 2n ** 59n), P61]
const lengthOf = (n: bigint) => n.toString(2).length
const coins = (rng, count: number) => range(count).reduce((x) => 2n * x + BigInt(rng.coin()), 0n)
const each = (one) => (n, rng) => [one(n, rng), one(n, rng)]

/** Puts a way to draw two numbers below n to the test, on each size. */
function judge(draw, seed: string) {
  for (const size of SIZES) {
    const t = tester(seed)
    const values = ['x', 'y'].map((name) => ({ name, low: 0n, size }))
    expectFairDraw(t, { values, draw: (rng) => draw(size, rng), samples: size === SIZES[2] ? 300 : 0 })
    expect(t.risked).toBeLessThanOrEqual(2 * RISK_PER_TEST)
  }
}

function rejecting(n, rng, isKept, bits) {
  for (;;) {
    const x = coins(rng, bits)
    if (isKept(x, 1n << BigInt(bits))) return x % n
  }
}

describe('expectFairDraw', () => {
  test.each([
    ['a direct draw', each((n, rng) => rng.below(n))],
    ['64 bits, reduced', each((n, rng) => rng.below(2n ** 64n) % n)],
    ['64 bits, scaled', each((n, rng) => (rng.below(2n ** 64n) * n) >> 64n)],
    ['coins with rejection', each((n, rng) => rejecting(n, rng, (x) => x < n, lengthOf(n)))],
    [
      'spare bits whose top is rejected',
      each((n, rng) => rejecting(n, rng, (x, all) => x < all - (all % n), lengthOf(n) + 3)),
    ],
    [
      'spare bits whose middle is rejected',
      each((n, rng) => rejecting(n, rng, (x, all) => x < 2n * n || x >= 2n * n + (all % n), lengthOf(n) + 3)),
    ],
    ['one draw in mixed radix', (n, rng) => [rng.below(n * n)].flatMap((x) => [x / n, x % n])],
    ['two values from one wide draw', (n, rng) => [rng.below(2n ** 128n) % (n * n)].flatMap((x) => [x / n, x % n])],
  ])('passes %s', (_, draw) => {
    for (const seed of ['1', '2', '3']) judge(draw, seed)
  })

  test.each([
    ['32 bits, reduced', 'drawUneven', each((n, rng) => rng.below(2n ** 32n) % n)],
    ['63 bits, reduced', 'drawUneven', each((n, rng) => rng.below(2n ** 63n) % n)],
    ['63 bits, scaled', 'drawUneven', each((n, rng) => (rng.below(2n ** 63n) * n) >> 63n)],
    ['six spare coins', 'drawUneven', each((n, rng) => coins(rng, lengthOf(n) + 6) % n)],
    ['counting up from one draw', 'drawTooNarrow', (n, rng) => [rng.below(n)].flatMap((x) => [x, (x + 1n) % n])],
    ['a rounded draw', 'drawBiasedBit', each((n, rng) => BigInt(Number(rng.below(n))) % n)],
    ['a missing quarter', 'drawLopsided', each((n, rng) => rng.below(n << 64n) % (n - n / 4n))],
    [
      'a clamped tail',
      'drawRepeats',
      each((n, rng) => [rng.below(n << 64n) % (n + n / 20n)].map((x) => (x < n ? x : n - 1n))[0]),
    ],
    [
      'a byte used twice',
      'drawTiedBits',
      each((n, rng) => [rng.below(n << 64n) % n].map((x) => ((x & ~255n) | ((x >> 8n) & 255n)) % n)[0]),
    ],
  ])('fails %s with %s', (_, key, draw) => {
    for (const seed of ['1', '2', '3']) expect(() => judge(draw, seed)).toThrow(`kit.${key}`)
  })
})

describe('scripted bad luck', () => {
  const drawWithin = (tries: number, width: bigint, isGood) => (rng) => {
    for (let i = 0; i < tries; i++) {
      const x = rng.below(width)
      if (isGood(x)) return [x]
    }
    throw new Error('gave up')
  }
  const seeds = range(20).map(String)

  test('in enumerate lets thirty tries pass, and not 29, where both extremes are bad', () => {
    const walk = (seed: string, tries: number) =>
      enumerate(
        tester(seed),
        drawWithin(tries, 8n, (x) => x >= 1n && x <= 4n),
        2,
        29,
      )
    for (const seed of seeds) {
      expect(walk(seed, 30).leaves).toHaveLength(2)
      expect(() => walk(seed, 29)).toThrow('gave up')
    }
  })

  test('in expectFairDraw lets thirty tries pass, where the middle is bad too', () => {
    const draw = drawWithin(30, 8n, (x) => [1n, 2n, 5n, 6n].includes(x))
    const values = [{ name: 'x', low: 0n, size: 4n }]
    const ranked = (rng) => draw(rng).map((x) => (x < 4n ? x - 1n : x - 3n))
    for (const seed of seeds) {
      expect(() => expectFairDraw(tester(seed), { values, draw: ranked, samples: 0 })).not.toThrow()
    }
  })
})

test.each([
  ['whole', (rng) => rng.below(2n ** 61n)],
  ['from coins', (rng) => coins(rng, 61)],
  ['from two words', (rng) => (rng.below(2n ** 32n) << 32n) | rng.below(2n ** 32n)],
])('stuckRng repeats a number that is drawn %s, and then lets go', (_, draw) => {
  const rng = stuckRng(tester(), P61, 3)
  const drawn = range(5).map(() => draw(rng))
  expect(drawn.map((x) => drawn.indexOf(x))).toEqual([0, 0, 0, 3, 4])
})
