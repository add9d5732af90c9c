import { product, range } from 'pigeonhole/kit'
import { describe, expect, it } from 'vitest'
import { residues } from '@/exercises/randomized-algorithms/affine'
import { affine, multiples, noOffset } from '@/exercises/randomized-algorithms/break-family/families'
import { acceptance, errorOf, honestTrials } from '@/exercises/randomized-algorithms/fool-freivalds/verifiers'
import { collisions } from '@/exercises/randomized-algorithms/hab-count/solutions/accepted/reference'
import { solve } from '@/exercises/randomized-algorithms/hab-solve/solutions/accepted/reference'
import { meanHeight, meanMoves } from '@/exercises/randomized-algorithms/skiplist-cost/means'
import { evenTowers, searchPlaces } from '@/exercises/randomized-algorithms/towers'

describe('hab-solve', () => {
  it.each([
    [2n, 0n, 1n, 1n, 0n, 1n, 1n],
    [7n, 2n, 5n, 1n, 6n, 4n, 0n],
    [7n, 5n, 2n, 1n, 6n, 3n, 0n],
    [17n, 0n, 16n, 16n, 0n, 16n, 16n],
    [101n, 3n, 77n, 10n, 99n, 79n, 76n],
    [13n, 4n, 9n, 5n, 5n, 0n, 5n],
    [2147483647n, 123456789n, 987654321n, 5n, 2147483646n, 2046908053n, 177471906n],
    [
      2305843009213693951n,
      9007199254740993n,
      1152921504606846976n,
      1n,
      2305843009213693949n,
      375369792197578091n,
      965236608508057928n,
    ],
  ])('modulo %s, sends %s and %s to %s and %s', (p, x, y, r, s, a, b) => {
    expect(solve(p, x, y, r, s)).toEqual([a, b])
  })
})

describe('hab-count and break-family', () => {
  it.each([
    [3n, 2n, 0n, 1n, 2n, 6n, true],
    [5n, 3n, 2n, 3n, 4n, 20n, true],
    [7n, 3n, 1n, 6n, 10n, 42n, true],
    [17n, 6n, 3n, 8n, 32n, 272n, true],
    [101n, 10n, 0n, 100n, 920n, 10100n, true],
    [7n, 1n, 0n, 1n, 42n, 42n, true],
    [7n, 7n, 2n, 5n, 0n, 42n, true],
    [5n, 8n, 0n, 4n, 0n, 20n, true],
    [5n, 3n, 0n, 5n, 20n, 20n, false],
    [4n, 2n, 0n, 2n, 12n, 12n, false],
  ])('modulo %s and %s, counts the members that collide %s and %s', (q, m, x, y, colliding, members, universal) => {
    const family = affine(q, m, 0n, y)
    expect([family.colliding(x, y), family.members]).toEqual([colliding, members])
    if (universal) expect(collisions(q, m, x, y)).toBe(colliding)
    else expect(colliding * m).toBeGreaterThan(members)
  })

  it('counts as trying every member does, also for composite moduli and keys above them', () => {
    for (const [q, m, x, y] of product(residues(13n).slice(2), residues(8n).slice(1), [1n, 6n], residues(15n))) {
      const members = product(residues(q).slice(1), residues(q))
      const tried = members.filter(([a, b]) => ((a * x + b) % q) % m === ((a * y + b) % q) % m)
      const multipliers = residues(q).filter((c) => c > 0n && (c * x) % q === (c * y) % q)
      expect(affine(q, m, 0n, 14n).colliding(x, y)).toBe(BigInt(tried.length))
      expect(multiples(q, 0n, 14n).colliding(x, y)).toBe(BigInt(multipliers.length))
    }
  })

  it('promises only what can be had without b', () => {
    for (const p of [7n, 11n, 13n, 29n, 101n, 997n]) {
      for (let m = 2n; 2n * m + 2n <= p; m++) {
        const count = noOffset(p, m).colliding(1n, m + 1n)
        expect(count).toBe(2n * (p / (m + 1n)))
        expect(count * m).toBeGreaterThan(p - 1n)
      }
    }
  })
})

describe('fool-freivalds', () => {
  const matrix = (text) => text.split('; ').map((row) => row.split(' ').map(BigInt))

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
  ])('accepts (%s)(%s) = (%s) with chance %s', (a, b, c, chance) => {
    const d = errorOf({ a: matrix(a), b: matrix(b) }, matrix(c))
    expect(`${acceptance(d, honestTrials(d.length, [0n, 1n])).chance}`).toBe(chance)
  })
})

describe('skiplist-cost', () => {
  it.each([
    [1, '2', '1', '2'],
    [2, '8/3', '5/3', '10/3'],
    [3, '22/7', '15/7', '30/7'],
    [4, '368/105', '263/105', '526/105'],
    [5, '2470/651', '1819/651', '3638/651'],
    [8, '13315424/3011805', '10303619/3011805', '20607238/3011805'],
    [10, '1777792792/376207909', '1401584883/376207909', '2803169766/376207909'],
  ])('knows the means for %s keys', (n, levels, height, moves) => {
    expect([meanHeight(n).plus(1), meanHeight(n), meanMoves(n, n)].map(String)).toEqual([levels, height, moves])
  })

  it.each(range(4))('averages the real paths past %s of three keys', (smaller) => {
    const heights = range(24)
    let mean = 0
    for (const tossed of product(heights, heights, heights)) {
      const moves = searchPlaces(evenTowers(tossed), BigInt(2 * smaller + 1)).length - 1
      mean += moves / 2 ** (tossed[0] + tossed[1] + tossed[2] + 3)
    }
    expect(mean).toBeCloseTo(meanMoves(3, smaller).toNumber(), 4)
  })
})
