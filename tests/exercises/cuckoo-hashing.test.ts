import { describe, expect, test } from 'vitest'
import { Tree } from '../../exercises/cuckoo-hashing/ab-thrash/tree'
import {
  fewKeys,
  limits,
  manyKeys,
  refuteFew,
  refuteMany,
} from '../../exercises/cuckoo-hashing/birthday-constants/bounds'
import { exactNoCollision } from '../../exercises/cuckoo-hashing/birthday/chances'
import { firstFailure } from '../../exercises/cuckoo-hashing/cuckoo-graph/graphs'
import {
  chanceOf,
  leastTable,
  meanPathBound,
  pathBound,
  rehashBound,
} from '../../exercises/cuckoo-hashing/cuckoo-lemmas/lemmas'
import { tabulate } from '../../exercises/cuckoo-hashing/tabulation/tables'
import { Fraction, product, range } from '../../grader/kit'
import { Random } from '../../grader/kit/random'

describe('birthday-constants', () => {
  const half = { percent: 50, low: 1, high: 3000 }

  test('the constants for a chance of one half', () => {
    expect(refuteFew(half, Math.sqrt(2 * Math.LN2))).toBeNull()
    expect(refuteFew({ ...half, high: 1e6 }, 1.18)).not.toBeNull()
    expect(refuteMany(half, 4 / Math.sqrt(10) + 1e-9)).toBeNull()
    expect(refuteMany(half, 4 / Math.sqrt(10) - 1e-9)).toEqual({ m: 10, keys: 4, chance: expect.closeTo(62 / 125, 12) })
    expect(limits({ percent: 50, low: 4, high: 10 })).toEqual([4 / 3, 4 / Math.sqrt(10)])
  })

  test('skipping sizes finds the same least counterexample as exact arithmetic at every size', () => {
    const random = new Random('constants')
    for (let round = 0; round < 300; round++) {
      const [percent, low, c] = [random.int(1, 75), random.int(1, 40), random.int(-10, 200) / 100]
      const claim = { percent, low, high: low + random.int(0, 40) }
      const side = (m: number, keys: number) => Fraction.of(100 - percent, 100).compare(exactNoCollision(m, keys))
      const sizes = range(low, claim.high + 1)
      expect(refuteFew(claim, c)?.m).toBe(sizes.find((m) => side(m, fewKeys(c, m)) > 0))
      expect(refuteMany(claim, c)?.m).toBe(sizes.find((m) => side(m, manyKeys(c, m)) < 0))
    }
  })

  test('the gap 2/√low can be met for every chance', () => {
    for (const [percent, low] of product(range(1, 76), [1, 2, 3, 10, 1000])) {
      const [c, claim] = [Math.sqrt(-2 * Math.log(1 - percent / 100)), { percent, low, high: 5000 }]
      expect([refuteFew(claim, c), refuteMany(claim, c + low ** -0.5)]).toEqual([null, null])
    }
  })
})

test.each([
  [1, '', -1],
  [3, '11 11', 1],
  [2, '00 01', -1],
  [2, '01 10', -1],
  [5, '01 10 01 23', 2],
  [4, '01 12 20 03', -1],
  [6, '01 12 20 33 34 42', 5],
  [5, '01 01 23 32 44', -1],
  [5, '00 10 21 32 34', -1],
  [8, '01 23 00 12 45 34 52 67', 6],
])('cuckoo-graph: in %i slots, the keys "%s" first fail at %i', (m, keys, expected) => {
  const edges = (keys.match(/\d\d/g) ?? []).map(([u, v]): [number, number] => [Number(u), Number(v)])
  expect(firstFailure({ m, edges })).toBe(expected)
})

describe('cuckoo-lemmas', () => {
  test('the path bound holds for exactly k edges, and not for up to k', () => {
    for (const [m, n, k] of product([2, 3, 4], [1, 2, 3], [1, 2, 3])) {
      expect(chanceOf('path', m, n, k).compare(pathBound(m, n, k))).toBeLessThanOrEqual(0)
    }
    expect([chanceOf('upTo', 3, 1, 2), pathBound(3, 1, 2)].map(String)).toEqual(['2/9', '4/27'])
    expect([chanceOf('path', 3, 2, 2), pathBound(3, 2, 2)].map(String)).toEqual(['8/81', '16/27'])
  })

  test('the series at c = 3, and where they diverge', () => {
    expect([meanPathBound(6, 1), rehashBound(6, 1)].map(String)).toEqual(['3/4', '1'])
    expect([meanPathBound(2, 1), rehashBound(4, 1)]).toEqual([null, null])
  })

  test('the least table is the first whose bound is small enough', () => {
    for (const [n, rehashes, builds] of product([1, 7, 10], [1, 3, 49], [1, 2, 9])) {
      const allowed = (m: number) => (rehashBound(m, n)?.compare([rehashes, builds]) ?? 1) <= 0
      expect(leastTable(n, rehashes, builds)).toBe(range(1, 300).find(allowed))
    }
  })
})

describe('tabulation', () => {
  test.each([
    [0, 3388266496],
    [1, 2792909881],
    [256, 3184872761],
    [257, 3529111808],
    [2147483648, 4200633984],
    [305419896, 4133855592],
    [4294967295, 3523215360],
  ])('%i hashes to %i', (x, hash) => {
    const words = range(1024).map((i) => Number((BigInt(i + 1) ** 3n * 2654435761n) % 2n ** 32n))
    expect(tabulate(words, x)).toBe(hash)
  })

  test.each([
    [0, 2],
    [6, 8],
    [9, 2],
  ])('with two bits in each of two bytes, %i hashes to %i', (x, hash) => {
    const words = range(1024).fill(0).toSpliced(0, 4, 5, 12, 9, 3).toSpliced(256, 4, 7, 1, 14, 10)
    expect(tabulate(words, (x % 4) + 256 * (x >> 2))).toBe(hash)
  })
})

describe('ab-thrash', () => {
  test('a tree splits, borrows and merges as the statement says', () => {
    const tree = new Tree(2, 3)
    for (const key of range(1, 7)) tree.insert(key)
    expect([tree.levels(), tree.cost]).toEqual([[[[2, 4]], [[1], [3], [5, 6]]], 2])
    tree.delete(3)
    expect([tree.levels(), tree.cost]).toEqual([
      [
        [[4]],
        [
          [1, 2],
          [5, 6],
        ],
      ],
      3,
    ])
    tree.delete(4)
    tree.delete(6)
    expect([tree.levels(), tree.cost]).toEqual([[[[2]], [[1], [5]]], 3])
  })

  test.each([
    [2, 3],
    [2, 4],
    [3, 5],
    [3, 6],
  ])('a (%i, %i)-tree stays lawful, and no operation costs over h', (a, b) => {
    const [tree, keys, random] = [new Tree(a, b), new Set<number>(), new Random('tree')]
    for (let round = 0; round < 1000; round++) {
      const [key, before, size] = [random.int(0, 80), tree.cost, tree.size]
      expect(tree.has(key)).toBe(keys.has(key))
      if (keys.delete(key)) tree.delete(key)
      else {
        keys.add(key)
        tree.insert(key)
      }
      const levels = tree.levels()
      expect(levels.flat(2).sort((x, y) => x - y)).toEqual([...keys].sort((x, y) => x - y))
      expect(levels.flat().every((node, i) => node.length < b && (i === 0 || node.length >= a - 1))).toBe(true)
      expect(2 * a ** (tree.cost - before) - 1).toBeLessThanOrEqual(Math.max(size, tree.size))
    }
  })
})
