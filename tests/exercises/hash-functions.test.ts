import { Fraction } from 'pigeonhole/kit'
import { describe, expect, test } from 'vitest'
import { collisionChance, expectedChain, flattest } from '@/exercises/hash-functions/collision-probability/chances'
import {
  allFunctions,
  chanceOf,
  collide,
  crowdedKeys,
  habFamily,
  land,
  unevenKeys,
} from '@/exercises/hash-functions/families'
import { badDirections, badSlopes, type Point } from '@/exercises/hash-functions/projection/geometry'
import { bytesOf, hashOf, keyOf, twinOf } from '@/exercises/hash-functions/string-key/strings'

const utf8 = (text: string) => [...Buffer.from(text)]

describe('string keys', () => {
  test.each([
    ['', 0n, 257n, 0n],
    ['a', 97n, 257n, 97n],
    ['a\0', 97n, 257n, 97n],
    ['ab', 25185n, 257n, 256n],
    ['bc', 25442n, 257n, 256n],
    ['ba', 24930n, 257n, 1n],
    ['é', 43459n, 257n, 26n],
    ['😀', 2157486064n, 2147483647n, 10002417n],
    ['hashing', 29113321604211048n, 2147483647n, 1765948986n],
    ['żółw hash', 32325927481025273840925916357n, 2305843009213693951n, 33639321883822086n],
  ])('the key of %j', (text, key, p, remainder) => {
    const bytes = utf8(text)
    expect(keyOf(bytes)).toBe(key)
    expect(bytesOf(key, bytes.length)).toEqual(bytes)
    expect(hashOf({ a: 1n, b: 0n, p, m: 2 ** 31, bytes })).toBe(Number(remainder % 2n ** 31n))
  })

  test('bc and ab are twins modulo 257, and a has none', () => {
    expect(twinOf(utf8('bc'), 257n)).toEqual(utf8('ab'))
    expect(twinOf(utf8('a'), 257n)).toBeNull()
  })
})

describe('collision chances', () => {
  test.each([
    [[1], '1'],
    [[1, 1, 1, 1], '1/4'],
    [[2, 2, 2], '1/3'],
    [[3, 0, 0], '1'],
    [[0, 4, 0, 0], '1'],
    [[3, 0, 1, 2, 0, 0], '7/18'],
    [[5, 1, 1, 1, 0, 0, 0, 0], '7/16'],
  ])('buckets of sizes %j', (sizes, chance) => {
    expect(`${collisionChance(sizes.map(BigInt))}`).toBe(chance)
  })

  test.each([
    [[100, 100, 100], '1/3,1/3,1/3'],
    [[100, 10, 28, 50], '31/100,1/10,7/25,31/100'],
    [[51, 0, 49], '51/100,0,49/100'],
  ])('the flattest distribution under %j', (limits, chances) => {
    expect(flattest(limits).join()).toBe(chances)
  })
})

describe('tabulated families', () => {
  test.each([
    [3, 2, 0, 1, 2, 6, true],
    [5, 3, 2, 3, 4, 20, true],
    [7, 3, 1, 6, 10, 42, true],
    [17, 6, 3, 8, 32, 272, true],
    [101, 10, 0, 100, 920, 10100, true],
    [7, 1, 0, 1, 42, 42, true],
    [7, 7, 2, 5, 0, 42, true],
    [5, 8, 0, 4, 0, 20, true],
    [5, 3, 0, 5, 20, 20, false],
    [4, 2, 0, 2, 12, 12, false],
  ])('h_{a,b} with p = %i and m = %i on the keys %i and %i', (p, m, x, y, colliding, total, universal) => {
    const family = habFamily(p, m, y + 1).map((row) => [row[x], row[y]])
    expect(family).toHaveLength(total)
    expect(family.filter(collide([0, 1]))).toHaveLength(colliding)
    expect(`${expectedChain(family, [0, 1], 0)}`).toBe(`${Fraction.of(colliding, total)}`)
    expect(crowdedKeys(family, m, 2)).toEqual(universal ? undefined : [0, 1])
  })

  test('h_{a,b} is not strongly universal', () => {
    expect(`${chanceOf(habFamily(3, 2), land([0, 1], [1, 1]))}`).toBe('0')
    expect(unevenKeys(habFamily(3, 2), 2, 2)).toEqual({ keys: [0, 1], slots: [0, 0] })
  })

  test('a 3-universal family need not be 2-universal', () => {
    expect(crowdedKeys([[0, 0, 1]], 2, 3)).toBeUndefined()
    expect(crowdedKeys([[0, 0, 1]], 2, 2)).toEqual([0, 1])
  })

  test.each([1, 2, 3])('the family of all functions has both properties for k = %i', (k) => {
    expect(crowdedKeys(allFunctions(3, 3), 3, k)).toBeUndefined()
    expect(unevenKeys(allFunctions(3, 3), 3, k)).toBeUndefined()
  })
})

test('the corners of a rectangle have four bad directions', () => {
  const corners = [0n, 1n].flatMap((y) => [0n, 2n].map((x): Point => [x, y]))
  expect(badDirections(corners).sort()).toEqual(['(0, 1)', '(1, -2)', '(1, 0)', '(1, 2)'])
  expect([...badSlopes(corners, 4).keys()].sort()).toEqual([0, 2])
})
