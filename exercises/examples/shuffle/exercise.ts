import {
  exercise,
  expectFairDraw,
  fn,
  Fraction,
  LONGEST_BAD_LUCK,
  Odds,
  range,
  RISK_PER_TEST,
  Rng,
  z,
  type Tester,
  type View,
} from 'pigeonhole/kit'

const functions = {
  shuffle: fn({ items: z.array(z.int()), rng: Rng }, z.array(z.int()), 'The same items, in a uniformly random order.'),
}

const messages = {
  otherItems: '{call} returned {seen}, which is not a reordering of the items.',
  unfair: '{call} returns {order} with chance {chance}, but every order must have the chance {fair}.',
  orders: 'The chance of each order',
}

function shuffled(t: Tester<typeof functions, keyof typeof messages>, items: number[], rng: Rng): number[] {
  const seen = t.code.shuffle({ items, rng })
  const [own, given] = [Float64Array.from(seen).sort(), Float64Array.from(items).sort()]
  if (own.length !== given.length || own.some((item, i) => item !== given[i])) t.fail('otherItems', { seen })
  return seen
}

function ordersOf(items: number[]): number[][] {
  if (items.length === 0) return [[]]
  return [...new Set(items)].flatMap((first) =>
    ordersOf(items.toSpliced(items.indexOf(first), 1)).map((rest) => [first, ...rest]),
  )
}

export default exercise({ title: 'A fair shuffle', difficulty: 'medium', functions, messages })
  .check({
    id: 'fair',
    title: 'Every order of a short list is equally likely',
    points: 7,
    fixedLuck: true,
    fuel: 300e6,
    fuelPerCall: 1e6,
    // Where it has to sample, `differs` makes two tests for each order.
    falseFailure: 100 * RISK_PER_TEST,
    input: z.object({ n: z.int().min(0).max(5), twins: z.boolean().optional() }),
    examples: [{ n: 3 }],
    cases: () => [...[0, 1, 2, 4, 5].map((n) => ({ n })), { n: 3, twins: true }],
    test({ n, twins }, t) {
      const items = range(n).map((i) => (twins ? i >> 1 : 10 * (i + 1)))
      const options = { maxRuns: 260, samples: n <= 3 ? 1000 : 0, streak: LONGEST_BAD_LUCK }
      const odds = new Odds(t, (rng) => `${shuffled(t, items, rng)}`, options)
      const orders = ordersOf(items)
      const fair = Fraction.of(1, orders.length)
      const views = (): View[] => {
        const rows = orders.map((order) => ({
          label: order.join(' '),
          cells: [odds.estimate((seen) => seen === `${order}`).text],
        }))
        return [{ kind: 'table', title: t.say('orders'), rows }]
      }
      for (const order of orders) {
        const text = `${order}`
        const chance = odds.differs((seen) => seen === text, fair)
        if (chance) t.fail('unfair', { order, chance, fair }, { expected: fair, seen: chance, views })
      }
    },
  })
  .check({
    id: 'long',
    title: 'Every order of a long list is equally likely',
    points: 3,
    requires: ['fair'],
    fixedLuck: true,
    fuel: 600e6,
    fuelPerCall: 10e6,
    falseFailure: 10 * RISK_PER_TEST,
    input: z.object({ items: z.array(z.int()).max(50) }),
    cases: (random) =>
      [[7, 7, 0], [2 ** 53 - 1, -1, 2 ** 32], ...[12, 30, 50].map((n) => range(n).map(() => random.int(-99, 99)))].map(
        (items) => ({ items }),
      ),
    test({ items }, t) {
      shuffled(t, items, t.rng())
      // An order is fair when each item's place among those before it is uniform, and independent of the others.
      const n = items.length
      const values = range(1, n).map((item) => ({ name: `${item}`, low: 0n, size: BigInt(item + 1) }))
      const draw = (rng: Rng): bigint[] => {
        const order = shuffled(t, range(n), rng)
        return range(1, n).map((item) => BigInt(order.filter((other) => other <= item).indexOf(item)))
      }
      expectFairDraw(t, { values, draw, samples: 0 })
    },
  })
