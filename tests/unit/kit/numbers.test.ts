import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  binomialAtLeast,
  binomialAtMost,
  Fraction,
  gcd,
  isPrime,
  mod,
  modInverse,
  modPow,
  nextPrime,
  P61,
  range,
} from '@/grader/kit'
import { Random } from '@/grader/kit/random'
import { integerFromBytes, integerToBytes } from '@/grader/sandbox/integers'

const check = (property) => fc.assert(property, { seed: 1 })

describe('binomial tails', () => {
  /** P(X >= hits) at the rate top/bottom, summed exactly. */
  function exactTail(hits: number, trials: number, top: bigint, bottom: bigint) {
    let [ways, sum] = [1n, 0n]
    for (let k = 0n, n = BigInt(trials); k <= n; ways = (ways * (n - k)) / ++k) {
      if (k >= hits) sum += ways * top ** k * (bottom - top) ** (n - k)
    }
    return Number((sum << 900n) / bottom ** BigInt(trials)) / 2 ** 900
  }

  test('agree with exact sums, far into the tail', () => {
    check(
      fc.property(fc.nat(100), fc.nat(100), fc.integer({ min: 1, max: 99 }), (hits, misses, percent) => {
        const exact = exactTail(hits, hits + misses, BigInt(percent), 100n)
        expect(binomialAtLeast(hits, hits + misses, percent / 100) / exact).toBeCloseTo(1, 9)
        expect(binomialAtMost(misses, hits + misses, 1 - percent / 100) / exact).toBeCloseTo(1, 9)
      }),
    )
    expect(binomialAtLeast(1700, 3000, 0.5) / exactTail(1700, 3000, 1n, 2n)).toBeCloseTo(1, 8)
  })

  test('are exact at the edges', () => {
    const edges = [
      [0, 5, 0],
      [1, 5, 0],
      [5, 5, 1],
      [6, 5, 1],
      [0, 0, 0.5],
    ] as const
    expect(edges.map((edge) => binomialAtLeast(...edge))).toEqual([1, 0, 1, 0, 1])
  })
})

describe('fractions', () => {
  const fractions = fc.tuple(fc.bigInt(), fc.bigInt().filter(Boolean)).map((pair) => Fraction.of(pair))

  test('obey the laws of an ordered field', () => {
    check(
      fc.property(fractions, fractions, fractions, (a, b, c) => {
        expect(a.plus(b).minus(b).equals(a)).toBe(true)
        expect(a.plus(a).equals(a.times(2))).toBe(true)
        expect(a.times(b.plus(c)).toPair()).toEqual(a.times(b).plus(a.times(c)).toPair())
        expect(a.plus(c).compare(b.plus(c))).toBe(a.compare(b))
        if (!b.equals(0)) expect(a.over(b).times(b).equals(a)).toBe(true)
      }),
    )
  })

  test('are shown in lowest terms, with the sign on top', () => {
    expect([Fraction.of(6, -4), Fraction.of(0, -7), Fraction.of(8, 4), Fraction.of(2, 3).pow(3)].map(String)).toEqual([
      '-3/2',
      '0',
      '2',
      '8/27',
    ])
    expect(Fraction.sum(range(1, 11).map((n) => [1, n] as const)).toString()).toBe('7381/2520')
    expect(Fraction.of(1, 3).compare([1, 2])).toBe(-1)
    expect(() => Fraction.of(1, 0)).toThrow('denominator 0')
  })

  test('that are too long for a double still become numbers, and are shown unreduced', () => {
    expect(Fraction.of(10n ** 900n, 4n * 10n ** 899n).toNumber()).toBeCloseTo(2.5, 12)
    expect(Fraction.of(10n ** 30_000n, 10n ** 30_000n).toString()).toHaveLength(60_003)
  })
})

test('primes agree with trial division, and strong pseudoprimes are none', () => {
  const byDivision = (n: number) => n > 1 && range(2, Math.floor(Math.sqrt(n)) + 1).every((d) => n % d)
  expect(range(-2, 6000).filter((n) => isPrime(BigInt(n)))).toEqual(range(6000).filter(byDivision))
  const impostors = [
    25_326_001n,
    3_215_031_751n,
    341_550_071_728_321n,
    3_825_123_056_546_413_051n,
    318_665_857_834_031_151_167_461n,
  ]
  expect(impostors.filter(isPrime)).toEqual([])
  expect([nextPrime(2n ** 32n), nextPrime(P61), nextPrime(2n ** 64n)]).toEqual([2n ** 32n + 15n, P61, 2n ** 64n + 13n])
})

test('modular arithmetic', () => {
  check(
    fc.property(fc.bigInt(), fc.bigInt(0n, 20n), (x, exponent) => {
      expect(modPow(x, exponent, P61)).toBe(mod(x ** exponent, P61))
      if (x % P61 !== 0n) expect(mod(modInverse(x, P61) * x, P61)).toBe(1n)
    }),
  )
  expect([gcd(-12n, 18n), gcd(0n, 5n), mod(-1n, 7n)]).toEqual([6n, 5n, 6n])
})

test("integers cross as the fewest bytes of two's complement", () => {
  const edges = range(80).flatMap((bits) =>
    [0n, 1n].flatMap((less) => [2n ** BigInt(bits) - less, -(2n ** BigInt(bits)) - less]),
  )
  for (const value of edges) {
    const bytes = integerToBytes(value)
    expect(integerFromBytes(bytes)).toBe(value)
    expect(bytes.length).toBe(range(1, 12).find((length) => BigInt.asIntN(8 * length, value) === value))
  }
})

describe('Random', () => {
  test('gives the sequence that packs depend on', () => {
    const random = new Random('pigeonhole')
    const drawn = [random.int(0, 999), random.coin(), random.below(P61), random.shuffled(range(5))]
    expect(drawn).toEqual([24, false, 1646673999958558008n, [1, 4, 3, 2, 0]])
  })

  test('draws a number of any length from its 32-bit words, the highest first', () => {
    function fromWords(random: Random, n: bigint) {
      let shift = 0n
      while ((n - 1n) >> (shift + 32n)) shift += 32n
      for (;;) {
        let value = BigInt(random.int(0, Number((n - 1n) >> shift)))
        for (let left = shift; left > 0n; left -= 32n) value = (value << 32n) + BigInt(random.int(0, 2 ** 32 - 1))
        if (value < n) return value
      }
    }
    const [ours, theirs] = [new Random('same'), new Random('same')]
    for (const bits of [1n, 2n, 31n, 32n, 33n, 61n, 64n, 65n, 512n, 513n, 544n, 2000n]) {
      for (const n of range(24).map((i) => 2n ** bits + BigInt(i % 3) - 1n))
        expect(ours.below(n)).toBe(fromWords(theirs, n))
    }
  })

  test('refuses an empty range', () => {
    expect(() => new Random('').below(0n)).toThrow(RangeError)
    expect(() => new Random('').pick([])).toThrow(RangeError)
  })
})
