import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { enumerate, Fraction, Odds, range, RISK_PER_TEST } from '@/grader/kit'
import { tester } from './tester'

const chanceOf = (leaves, event) => Fraction.sum(leaves.filter(({ value }) => event(value)).map(({ chance }) => chance))

/** A die from three coins, by rejection. */
function die(rng) {
  for (;;) {
    const value = 4 * rng.coin() + 2 * rng.coin() + rng.coin()
    if (value < 6) return value
  }
}

describe('enumerate', () => {
  test('finds each path once, with its exact chance', () => {
    const { leaves, unexplored } = enumerate(tester(), (rng) => rng.below(6n) + rng.below(6n) + 2n, 100)
    expect(new Set(leaves.map(({ answers }) => `${answers}`)).size).toBe(36)
    expect([unexplored, chanceOf(leaves, (sum) => sum === 7n)].map(String)).toEqual(['0', '1/6'])
  })

  test('brackets the true chance in any tree, wherever it has to stop', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 4 }, fc.boolean(), fc.array(tie('tree'), { minLength: 1, maxLength: 4 })),
    }))
    const truth = (node) => (Array.isArray(node) ? Fraction.sum(node.map(truth)).over(node.length) : Fraction.of(+node))
    const play = (node, rng) => (Array.isArray(node) ? play(node[rng.below(BigInt(node.length))], rng) : node)
    fc.assert(
      fc.property(fc.array(tree, { minLength: 2, maxLength: 4 }), fc.nat(60), (root, maxRuns) => {
        const { leaves, unexplored } = enumerate(tester(), (rng) => play(root, rng), maxRuns)
        const least = chanceOf(leaves, Boolean)
        expect(leaves.length).toBeLessThanOrEqual(maxRuns)
        expect(least.compare(truth(root))).toBeLessThanOrEqual(0)
        expect(least.plus(unexplored).compare(truth(root))).toBeGreaterThanOrEqual(0)
      }),
      { seed: 1, numRuns: 200 },
    )
  })

  test('ends on a rejection loop, with little left over', () => {
    const { leaves, unexplored } = enumerate(tester(), die, 400)
    expect(unexplored.toNumber()).toBeLessThan(1 / 32)
    for (const face of range(6)) expect(chanceOf(leaves, (value) => value === face).compare([1, 6])).toBe(-1)
  })

  test('tries the lowest and the highest luck even in a tree that is too wide', () => {
    const { leaves } = enumerate(tester(), (rng) => [rng.below(10n ** 9n), rng.below(10n ** 9n)], 50)
    expect(leaves.map(({ value }) => value)).toEqual([
      [0n, 0n],
      [999_999_999n, 999_999_999n],
    ])
  })

  test('refuses code that does not repeat itself', () => {
    let calls = 0n
    expect(() => enumerate(tester(), (rng) => rng.below(2n + calls++), 9)).toThrow('kit.notRepeatable')
    expect(() => enumerate(tester(), (rng) => calls++ % 2n === 0n && rng.coin(), 9)).toThrow('kit.notRepeatable')
  })
})

describe('Odds', () => {
  test('are exact where the tree can be walked, and then risk nothing', () => {
    const t = tester()
    const odds = new Odds(t, (rng) => rng.below(8n) % 3n, { maxRuns: 20, samples: 1000 })
    const [zero, two] = [(n) => n === 0n, (n) => n === 2n]
    expect([odds.above(zero, [1, 3]), odds.below(two, [1, 3]), odds.differs(zero, [3, 8])]).toEqual([
      '3/8',
      '1/4',
      null,
    ])
    expect(t.risked).toBe(0)
  })

  test('never refute a fair rejection loop, however few paths were walked', () => {
    for (const maxRuns of [0, 1, 5, 40, 400]) {
      const odds = new Odds(tester(), die, { maxRuns, samples: 300 })
      for (const face of range(6)) expect(odds.differs((value) => value === face, [1, 6])).toBeNull()
    }
  })

  test('sample a wide tree, declare the risk, pass a rate at the bound and refute one well beyond it', () => {
    for (const seed of range(20)) {
      const t = tester(`${seed}`)
      const odds = new Odds(t, (rng) => rng.below(10n ** 6n), { maxRuns: 4, samples: 500 })
      expect(odds.differs((n) => n < 500_000n, [1, 2])).toBeNull()
      expect(odds.above((n) => n < 800_000n, [1, 2])).toMatch(/^≈ \d+\/500$/)
      expect(odds.below((n) => n < 200_000n, [1, 2])).toMatch(/^≈ \d+\/500$/)
      expect(t.risked / RISK_PER_TEST).toBeCloseTo(4)
    }
  })

  test('need 44 hits in a row to refute one half, since 2^-43 is above the risk', () => {
    const always = (samples) => new Odds(tester(), () => true, { maxRuns: 0, samples }).above(Boolean, [1, 2])
    expect([always(43), always(44)]).toEqual([null, '≈ 44/44'])
  })
})
