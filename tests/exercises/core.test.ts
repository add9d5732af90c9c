import { affineHash, CountedMatrix, CountingRng, DealtPair, Fraction, product, range, SlotTable } from 'pigeonhole/kit'
import { describe, expect, it } from 'vitest'
import {
  collisionChance,
  crossing,
  exactNoCollision,
  isAskable,
  NEAR_TIES,
} from '@/exercises/cuckoo-hashing/birthday/chances'
import { componentsOf, isEasy } from '@/exercises/cuckoo-hashing/cuckoo-insert/graph'
import { certificate } from '@/exercises/hash-functions/ceil-inequality/exercise'
import { claimOf, isRight } from '@/exercises/randomized-algorithms/freivalds/products'
import { squaresOf } from '@/exercises/static-dictionaries/fks/layout'

// Sample solutions use the editor's ambient types, so the compiler must not follow these imports.
const reference = (id: string) => import(/* @vite-ignore */ `../../exercises/${id}/solutions/accepted/direct.ts`)

/** Every sequence of `length` answers, each below `size`, as an rng. */
const allLuck = (length: number, size: number) =>
  product(...range(length).map(() => range(size))).map((answers) => new CountingRng((_, i) => BigInt(answers[i])))

describe('hab', async () => {
  const { hash, draw } = await reference('hash-functions/hab')

  it.each([
    [3n, 4n, 17n, 6, 8n, 5],
    [16n, 16n, 17n, 6, 16n, 0],
    [5n, 13n, 17n, 6, 0n, 1],
    [3n, 4n, 17n, 1, 8n, 0],
    [4n, 3n, 5n, 8, 4n, 4],
    [2147483645n, 0n, 2147483647n, 1000, 4194305n, 37],
    [2147483646n, 5n, 2147483647n, 1000, 2147483646n, 6],
    [2305843009213693950n, 0n, 2305843009213693951n, 1000, 2305843009213693950n, 1],
    [1n, 0n, 2305843009213693951n, 1024, 9007199254740993n, 1],
    [1234567890123456789n, 987654321987654321n, 2305843009213693951n, 1000003, 1152921504606859321n, 829650],
  ])('a = %s, b = %s, p = %s, m = %s sends %s to %s', (a, b, p, m, x, slot) => {
    expect(affineHash({ a, b, p, size: m }, x)).toBe(slot)
    expect(hash(a, b, p, m, x)).toBe(slot)
  })

  it.each([
    [3, 2, 0n, 1n, 2, 6],
    [5, 3, 2n, 3n, 4, 20],
    [7, 3, 1n, 6n, 10, 42],
    [17, 6, 3n, 8n, 32, 272],
    [101, 10, 0n, 100n, 920, 10100],
    [7, 1, 0n, 1n, 42, 42],
    [7, 7, 2n, 5n, 0, 42],
    [5, 8, 0n, 4n, 0, 20],
    [5, 3, 0n, 5n, 20, 20],
    [4, 2, 0n, 2n, 12, 12],
  ])('at p = %s, m = %s the keys %s and %s collide in %s of %s draws', (p, m, x, y, colliding, total) => {
    const drawn = product(range(p - 1), range(p)).map((answers) =>
      draw(BigInt(p), new CountingRng((_, i) => BigInt(answers[i]))),
    )
    expect(new Set(drawn.map(String)).size).toBe(total)
    expect(drawn.filter(([a, b]) => hash(a, b, BigInt(p), m, x) === hash(a, b, BigInt(p), m, y))).toHaveLength(
      colliding,
    )
  })
})

describe('ceil-inequality', async () => {
  const { certify } = await reference('hash-functions/ceil-inequality')

  it.each([
    [1n, 1n, 1n, 0n, 0n],
    [7n, 1n, 7n, 0n, 0n],
    [7n, 3n, 3n, 2n, 0n],
    [17n, 5n, 4n, 3n, 1n],
    [12n, 4n, 3n, 0n, 3n],
    [7n, 7n, 1n, 0n, 6n],
    [3n, 10n, 1n, 7n, 2n],
    [9007199254740993n, 2n, 4503599627370497n, 1n, 0n],
    [9007199254740993n, 9007199254740992n, 2n, 9007199254740991n, 0n],
    [2305843009213693951n, 1000n, 2305843009213694n, 49n, 950n],
  ])('certifies p = %s, n = %s', (p, n, k, r, slack) => {
    expect(certificate({ p, n })).toEqual({ k, r, slack })
    expect(certify(p, n)).toEqual({ k, r, slack })
  })
})

describe('birthday', async () => {
  const { noCollision, threshold } = await reference('cuckoo-hashing/birthday')

  it.each([
    [1, 2],
    [2, 2],
    [3, 3],
    [6, 4],
    [10, 5],
    [99, 12],
    [365, 23],
    [65536, 302],
    [1000000, 1178],
    [4294967296, 77164],
  ])('%s slots need %s keys', (m, k) => {
    expect([crossing(m).k, threshold(m), isAskable(m)]).toEqual([k, k, true])
  })

  it.each([
    [1, 2, '0', '1'],
    [2, 2, '0', '1/2'],
    [3, 3, '1/3', '7/9'],
    [6, 4, '4/9', '13/18'],
    [10, 5, '62/125', '436/625'],
  ])('in %s slots, key %s raises the chance of a collision from %s to %s', (m, k, before, after) => {
    for (const [keys, chance] of [
      [k - 1, before],
      [k, after],
    ] as const) {
      const exact = Fraction.of(1).minus(exactNoCollision(m, keys))
      expect([`${exact}`, `${Fraction.of(1).minus(noCollision(m, keys))}`]).toEqual([chance, chance])
      expect(collisionChance(m, keys)).toBeCloseTo(exact.toNumber(), 12)
    }
  })

  it('asks for no threshold that the statement rules out', () => {
    expect([...range(1, 6001), ...NEAR_TIES].filter((m) => !isAskable(m))).toEqual([])
    expect(NEAR_TIES.filter((m) => crossing(m).margin > 1.6e-9)).toEqual([])
  })
})

describe('cuckoo-insert', async () => {
  const { insert } = await reference('cuckoo-hashing/cuckoo-insert')

  it.each<[number, [number, number][], number, number[]]>([
    [1, [], -1, []],
    [
      3,
      [
        [1, 1],
        [1, 1],
      ],
      1,
      [1],
    ],
    [
      2,
      [
        [0, 0],
        [0, 1],
      ],
      -1,
      [1, 3],
    ],
    [
      2,
      [
        [0, 1],
        [1, 0],
      ],
      -1,
      [1, 1],
    ],
    [
      5,
      [
        [0, 1],
        [1, 0],
        [0, 1],
        [2, 3],
      ],
      2,
      [1, 1],
    ],
    [
      4,
      [
        [0, 1],
        [1, 2],
        [2, 0],
        [0, 3],
      ],
      -1,
      [1, 1, 1, 5],
    ],
    [
      6,
      [
        [0, 1],
        [1, 2],
        [2, 0],
        [3, 3],
        [3, 4],
        [4, 2],
      ],
      5,
      [1, 1, 1, 1, 3],
    ],
    [
      5,
      [
        [0, 1],
        [0, 1],
        [2, 3],
        [3, 2],
        [4, 4],
      ],
      -1,
      [1, 2, 1, 1, 1],
    ],
    [
      5,
      [
        [0, 0],
        [1, 0],
        [2, 1],
        [3, 2],
        [3, 4],
      ],
      -1,
      [1, 1, 1, 1, 9],
    ],
    [
      8,
      [
        [0, 1],
        [2, 3],
        [0, 0],
        [1, 2],
        [4, 5],
        [3, 4],
        [5, 2],
        [6, 7],
      ],
      6,
      [1, 1, 2, 6, 1, 10],
    ],
  ])('%s slots with the keys %j first fail at %s', (size, edges, firstFailure, writes) => {
    const dealOf = (count: number) => new Map(edges.slice(0, count).map((ends, i) => [BigInt(i), ends]))
    const overloaded = (i: number) => !componentsOf(dealOf(i + 1)).every((component) => isEasy(component, 100))
    expect(range(edges.length).findIndex(overloaded)).toBe(firstFailure)

    const slots = new SlotTable(Array(size).fill(null))
    const pair = new DealtPair(size, dealOf(edges.length), () => {
      throw new Error('redrew')
    })
    const setsFor = (key: number) => {
      slots.sets.allow(Infinity)
      insert(slots, pair, BigInt(key), 100)
      return slots.sets.count
    }
    expect(range(writes.length).map(setsFor)).toEqual(writes)
    if (firstFailure >= 0) expect(() => setsFor(firstFailure)).toThrow('redrew')
  })
})

describe('fks', () => {
  it.each([
    [[1], 1],
    [[1, 1, 1, 1], 4],
    [[2, 2, 2], 12],
    [[3, 0, 0], 9],
    [[0, 4, 0, 0], 16],
    [[3, 0, 1, 2, 0, 0], 14],
    [[5, 1, 1, 1, 0, 0, 0, 0], 28],
  ])('buckets of %j keys take %s cells', (sizes, cells) => {
    expect(squaresOf(sizes.map((size) => range(size).map(BigInt)))).toBe(cells)
  })
})

describe('freivalds', async () => {
  const { verify } = await reference('randomized-algorithms/freivalds')
  const rowsOf = (text: string) => text.split('; ').map((row) => row.split(' ').map(BigInt))

  it.each([
    ['1 2; 3 4', '5 6; 7 8', '19 22; 43 50', '1'],
    ['1 2; 3 4', '5 6; 7 8', '19 22; 43 51', '1/2'],
    ['1 2; 3 4', '5 6; 7 8', '20 21; 43 50', '1/2'],
    ['1 2; 3 4', '5 6; 7 8', '20 22; 42 50', '1/2'],
    ['1 2; 3 4', '5 6; 7 8', '21 24; 43 50', '1/4'],
    ['1 2; 3 4', '5 6; 7 8', '23 34; 31 46', '1/4'],
    ['1 0 2; -1 3 1; 0 1 1', '2 1 0; 0 1 -1; 1 0 3', '4 1 6; 0 3 -1; 1 1 2', '3/8'],
    ['1 0 2; -1 3 1; 0 1 1', '2 1 0; 0 1 -1; 1 0 3', '5 1 6; -1 3 0; 1 1 3', '1/8'],
    ['65536', '65536', '0', '1/2'],
    ['94906267', '94906267', '9007199515875288', '1/2'],
  ])('(%s)(%s) = (%s) passes a round with chance %s', (left, right, claimed, chance) => {
    const [a, b, c] = [left, right, claimed].map(rowsOf)
    const matrices = [a, b, c].map((rows) => new CountedMatrix(rows))
    const passed = allLuck(a.length, 2).filter((rng) => verify(...matrices, 1, rng))
    expect(`${Fraction.of(passed.length, 2 ** a.length)}`).toBe(chance)

    const exact = claimOf({ a, b, errors: [] }).c
    const errors = c.flatMap((values, row) =>
      values.map((value, column) => ({ row, column, by: value - exact[row][column] })),
    )
    expect(isRight(errors)).toBe(chance === '1')
  })
})
