import { Fraction, product, range, sum } from 'pigeonhole/kit'
import { describe, expect, test } from 'vitest'
import { collidingVectors, digitsOf, dotHash } from '@/exercises/static-dictionaries/dot-product/family'
import { chanceOfAtLeast, meanOf, promisedOf, squaresOf } from '@/exercises/static-dictionaries/fks-analysis/families'
import { probesOf } from '@/exercises/static-dictionaries/open-addressing/tables'
import { probeSlots } from '@/exercises/static-dictionaries/probing'
import { boundsOf, hitCost, missCost, sequenceCount } from '@/exercises/static-dictionaries/uniform-probing/costs'

const vectors = (m: number, r: number) => product(...range(r).map(() => range(m)))

describe('probe sequences', () => {
  test.each([
    ['linear', 5, 3, 1, [3, 4, 0, 1, 2]],
    ['squares', 3, 0, 1, [0, 1, 1]],
    ['squares', 7, 2, 1, [2, 3, 6, 4, 4, 6, 3]],
    ['squares', 8, 0, 1, [0, 1, 4, 1, 0, 1, 4, 1]],
    ['quadratic', 8, 5, 1, [5, 6, 0, 3, 7, 4, 2, 1]],
    ['quadratic', 7, 0, 1, [0, 1, 3, 6, 3, 1, 0]],
    ['quadratic', 6, 1, 1, [1, 2, 4, 1, 5, 4]],
    ['double', 7, 3, 5, [3, 1, 6, 4, 2, 0, 5]],
    ['double', 8, 1, 6, [1, 7, 5, 3, 1, 7, 5, 3]],
    ['double', 5, 2, 0, [2, 2, 2, 2, 2]],
  ] as const)('%s, m = %i, from %i', (kind, m, start, step, slots) => {
    expect(probeSlots(kind, m, start, step)).toEqual(slots)
  })

  test.each([
    ['linear', range(1, 13)],
    ['quadratic', [1, 2, 4, 8, 16]],
    ['double', range(1, 13)],
  ] as const)('the keys give %s probing exactly the counted permutations', (scheme, sizes) => {
    for (const m of sizes) {
      const sequences = range(m * m).map((key) => probesOf(scheme, m, BigInt(key)))
      for (const slots of sequences) expect(new Set(slots).size).toBe(m)
      expect(BigInt(new Set(sequences.map(String)).size)).toBe(sequenceCount(scheme, m))
    }
  })
})

describe('uniform probing', () => {
  test.each([
    [1, 0, '1', null],
    [2, 1, '3/2', '1'],
    [3, 2, '2', '7/6'],
    [4, 2, '5/3', '9/8'],
    [10, 5, '11/6', '15797/12600'],
    [10, 9, '11/2', '42131/22680'],
    [16, 12, '17/5', '2833255/1729728'],
    [100, 3, '101/98', '29999/29700'],
  ])('m = %i, n = %i', (m, n, miss, hit) => {
    expect(`${missCost(m, n)}`).toBe(miss)
    expect(n === 0 ? null : `${hitCost(m, n)}`).toBe(hit)
  })

  test('the exact means lie strictly below their bounds', () => {
    for (const m of [2, 3, 10, 40]) {
      for (const n of range(1, m)) {
        expect(missCost(m, n).toNumber()).toBeLessThan(boundsOf(m, n).miss)
        expect(hitCost(m, n).toNumber()).toBeLessThan(boundsOf(m, n).hit)
      }
    }
  })
})

describe('the dot-product family', () => {
  test.each([
    [2, [1, 0, 1], 6n, [0, 1, 1], 1, 7n, '1/2'],
    [3, [1, 2], 0n, [0, 0], 0, 4n, '1/3'],
    [5, [1, 2, 3], 38n, [3, 2, 1], 0, 39n, '1/5'],
    [5, [0, 0, 0], 124n, [4, 4, 4], 0, 0n, '1/5'],
    [7, [3, 5, 6], 7n, [0, 1, 0], 5, 49n, '1/7'],
    [7, [6, 6, 6], 342n, [6, 6, 6], 3, 341n, '1/7'],
    [257, [256, 2], 65535n, [0, 255], 253, 256n, '1/257'],
    [4, [3], 2n, [2], 2, 0n, '1/2'],
    [6, [1, 5], 21n, [3, 3], 0, 0n, '1/2'],
  ])('m = %i, a = %j', (m, a, x, digits, hash, y, chance) => {
    expect(digitsOf(x, m, a.length)).toEqual(digits)
    expect(dotHash(a, m, x)).toBe(hash)
    expect(`${Fraction.of(collidingVectors(m, a.length, x, y), m ** a.length)}`).toBe(chance)
  })

  test.each([3, 4, 6])('the count for m = %i is that of trying every vector', (m) => {
    const keys = range(m * m).map(BigInt)
    for (const [x, y] of product(keys, keys)) {
      const colliding = vectors(m, 2).filter((a) => dotHash(a, m, x) === dotHash(a, m, y))
      expect(collidingVectors(m, 2, x, y)).toBe(BigInt(colliding.length))
    }
  })
})

describe('the analysis of FKS', () => {
  test.each([
    [[1], 1, true, true],
    [[1, 1, 1, 1], 4, true, true],
    [[2, 2, 2], 12, true, true],
    [[3, 0, 0], 9, false, true],
    [[0, 4, 0, 0], 16, false, false],
    [[3, 0, 1, 2, 0, 0], 14, true, true],
    [[5, 1, 1, 1, 0, 0, 0, 0], 28, false, true],
  ])('buckets of sizes %j', (sizes, squares, below3n, below4n) => {
    const [row, m] = [sizes.flatMap((size, bucket) => range(size).map(() => bucket)), sizes.length]
    expect(squaresOf(row, m)).toBe(squares)
    expect([3, 4].map((c) => chanceOfAtLeast({ family: [row], m }, c * sum(sizes)).equals(0))).toEqual([
      below3n,
      below4n,
    ])
  })

  test('the family of all functions has exactly the promised mean', () => {
    for (const [n, m] of product([1, 2, 3, 6], [1, 2, 3])) {
      expect(`${meanOf({ family: vectors(m, n), m })}`).toBe(`${promisedOf(n, m)}`)
    }
  })
})
