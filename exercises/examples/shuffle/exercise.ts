import {
  enumerate,
  exercise,
  fn,
  Fraction,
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
  tooFewOrders: '{call} takes too little randomness from rng to reach all {n}! orders.',
  orders: 'The chance of each order',
}

function shuffled(t: Tester<typeof functions, keyof typeof messages>, items: number[], rng: Rng): number[] {
  const seen = t.code.shuffle({ items, rng })
  if (`${seen.toSorted()}` !== `${items.toSorted()}`) t.fail('otherItems', { seen })
  return seen
}

function ordersOf(items: number[]): number[][] {
  if (items.length === 0) return [[]]
  return items.flatMap((first, i) => ordersOf(items.toSpliced(i, 1)).map((rest) => [first, ...rest]))
}

export default exercise({ title: 'A fair shuffle', difficulty: 'medium', functions, messages })
  .check({
    id: 'fair',
    title: 'Every order of a short list is equally likely',
    points: 7,
    fuel: 300e6,
    fuelPerCall: 1e6,
    // Where it has to sample, `differs` makes two tests for each order.
    falseFailure: 100 * RISK_PER_TEST,
    input: z.object({ n: z.int().min(0).max(5) }),
    examples: [{ n: 3 }],
    cases: () => [0, 1, 2, 4, 5].map((n) => ({ n })),
    test({ n }, t) {
      const items = range(n).map((i) => 10 * (i + 1))
      const odds = new Odds(t, (rng) => `${shuffled(t, items, rng)}`, { maxRuns: 260, samples: n <= 3 ? 1000 : 0 })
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
        const chance = odds.differs((seen) => seen === `${order}`, fair)
        if (chance) t.fail('unfair', { order, chance, fair }, { expected: fair, seen: chance, views })
      }
    },
  })
  .check({
    id: 'long',
    title: 'A long list can reach every order',
    points: 3,
    requires: ['fair'],
    fuel: 100e6,
    fuelPerCall: 10e6,
    input: z.object({ items: z.array(z.int()).max(50) }),
    cases: (random) =>
      [[7, 7, 0], ...[12, 30, 50].map((n) => range(n).map(() => random.int(-99, 99)))].map((items) => ({ items })),
    test({ items }, t) {
      shuffled(t, items, t.rng())
      // One sequence of random answers leads to one order, so none may be much likelier than 1/n!.
      const n = items.length
      const orders = range(1, n + 1).reduce((all, k) => all * BigInt(k), 1n)
      const { leaves } = enumerate(t, (rng) => shuffled(t, range(n), rng), 2)
      if (leaves.some(({ chance }) => chance.compare([2n, orders]) > 0)) t.fail('tooFewOrders', { n })
    },
  })
