import { Fraction, P61, sum } from 'pigeonhole/kit'
import { expect, it } from 'vitest'
import { bucketsOf, collisionsByMultiplier, collisionsIn } from '../../exercises/perfect-hashing/family'
import { meanOf, tailOf } from '../../exercises/perfect-hashing/markov/variable'
import { allFail, expectedTries, triesNeeded } from '../../exercises/perfect-hashing/retry/chances'

const pair = (text: string) => text.split('/').map(BigInt) as [bigint, bigint]

it.each([
  [5n, 3, [], 1n, 0, [0, 0, 0], 0, '0'],
  [5n, 3, [2n, 3n], 2n, 2, [0, 2, 0], 0, '1'],
  [7n, 4, [1n, 3n], 2n, 2, [0, 0, 2, 0], 0, '2/3'],
  [7n, 1, [0n, 2n, 5n], 3n, 6, [3], 6, '6'],
  [11n, 2, [1n, 3n, 4n, 5n, 9n], 1n, 12, [1, 4], 12, '12'],
  [19n, 12, [1n, 2n, 3n, 7n, 11n, 14n], 1n, 2, [0, 1, 2, 1, 0, 0, 0, 1, 0, 0, 0, 1], 2, '2'],
  [101n, 8, [0n, 8n, 16n, 24n], 1n, 12, [4, 0, 0, 0, 0, 0, 0, 0], 0, '38/25'],
  [101n, 8, [0n, 8n, 16n, 24n], 17n, 0, [1, 0, 0, 1, 1, 0, 1, 0], 0, '38/25'],
  [11n, 4, [0n, 1n, 4n, 6n, 9n], 3n, 4, [1, 2, 0, 2], 2, '4'],
])('counts the collisions of case %#', (p, m, keys, c, collisions, sizes, least, mean) => {
  const buckets = bucketsOf(keys, c, p, m)
  expect([collisionsIn(buckets), buckets.map(({ length }) => length)]).toEqual([collisions, sizes])
  const counts = collisionsByMultiplier(keys, p, m)
  expect([Math.min(...counts), `${Fraction.of(sum(counts), p - 1n)}`]).toEqual([least, mean])
})

it('tells apart keys that share a double', () => {
  const buckets = bucketsOf([1n, 2n ** 53n, 2n ** 53n + 1n, P61 - 2n], P61 - 2n, P61, 8)
  expect([collisionsIn(buckets), buckets.map(({ length }) => length)]).toEqual([2, [0, 0, 0, 0, 1, 2, 0, 1]])
})

const die = [[1n, 2n, 3n, 4n, 5n, 6n], Array(6).fill('1/6')] as const

it.each([
  [[0n, 4n], ['3/4', '1/4'], 4n, '1 1/4 0 1/4'],
  [[0n], ['1/1'], 1n, '0 0 0 0'],
  [[3n], ['1/1'], 3n, '3 1 0 1'],
  [...die, 5n, '7/2 1/3 1/6 7/10'],
  [...die, 2n, '7/2 5/6 2/3 7/4'],
  [[0n, 2n], ['2/3', '1/3'], 1n, '2/3 1/3 1/3 2/3'],
  [[-2n, 2n], ['1/2', '1/2'], 2n, '0 1/2 0 0'],
])('gives the mean, both tails and mean/t of variable %#', (values, chances, t, figures) => {
  const x = { values: [...values], probabilities: chances.map(pair) }
  expect([meanOf(x), tailOf(x, t), tailOf(x, t + 1n), meanOf(x).over(t)].join(' ')).toBe(figures)
})

it.each([
  ['1/1', 1, '0', '1', 1],
  ['1/2', 0, '1', '0', 20],
  ['1/2', 1, '1/2', '1', 20],
  ['1/2', 10, '1/1024', '1023/512', 20],
  ['3/4', 3, '1/64', '21/16', 10],
  ['1/4', 5, '243/1024', '781/256', 49],
  ['2/3', 4, '1/81', '40/27', 13],
  ['9/10', 6, '1/1000000', '111111/100000', 6],
])('knows a loop with success %s and cap %i', (text, cap, failure, mean, forOneInAMillion) => {
  const success = pair(text)
  expect([`${allFail(success, cap)}`, `${expectedTries(success, cap)}`]).toEqual([failure, mean])
  expect(triesNeeded(success, [1n, 1_000_000n])).toBe(forOneInAMillion)
})
