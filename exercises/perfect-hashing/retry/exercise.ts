import {
  enumerate,
  exercise,
  Fraction,
  nextPrime,
  P61,
  primeInput,
  product,
  range,
  RISK_PER_TEST,
  z,
} from 'pigeonhole/kit'
import { allFail, drawFailures, expectedTries, triesNeeded } from './chances'
import { functions, messages } from './contract'
import { expectFairTries, expectIndependence, runLoop } from './loop'

type Pair = [bigint, bigint]

const chance = (maxDenominator: bigint, least: Pair): z.ZodType<Pair> =>
  z
    .tuple([z.bigint(), z.bigint().min(1n).max(maxDenominator)])
    .refine(
      ([top, bottom]) => top <= bottom && top * least[1] >= least[0] * bottom,
      `must lie in [${Fraction.of(least)}, 1]`,
    )

const parsed = (text: string): Pair => text.split('/').map(BigInt) as Pair
const SIMPLE = ['1/1', '1/2', '3/4', '1/4', '2/3', '9/10'].map(parsed)
const MANY_TRIES = 600

export default exercise({ title: 'Draw until it works', difficulty: 'medium', functions, messages })
  .check({
    id: 'loop',
    title: 'findGood tries until it succeeds, and no longer',
    points: 2,
    fuel: 400e6,
    fuelPerCall: ({ failures }) => 1e6 + 100_000 * failures,
    input: z.object({ p: primeInput(), failures: z.int().min(0).max(2100) }),
    examples: [{ p: 11n, failures: 2 }],
    cases: () => [
      ...product([2n, 3n, 11n, P61], [0, 1, 2, 5, 30]).map(([p, failures]) => ({ p, failures })),
      { p: 5n, failures: 2100 },
    ],
    test({ p, failures }, t) {
      // The first two runs of an enumeration get the lowest and the highest answers, which find a range that is one off.
      if (failures <= 2) enumerate(t, (rng) => runLoop(t, p, failures, rng), 2)
      else runLoop(t, p, failures, t.rng())
    },
  })
  .check({
    id: 'independent',
    title: 'The tries are uniform and independent',
    points: 3,
    requires: ['loop'],
    fixedLuck: true,
    fuel: 800e6,
    fuelPerCall: ({ tries }) => 1e6 + 100_000 * tries,
    falseFailure: 300 * RISK_PER_TEST,
    input: z.union([
      z
        .object({ p: primeInput(7n), tries: z.int().min(1).max(4) })
        .refine(({ p, tries }) => Number(p - 1n) ** tries <= 36, 'too many sequences to walk'),
      z.object({ p: primeInput().min(11n), tries: z.int().min(1).max(MANY_TRIES) }),
    ]),
    examples: [{ p: 3n, tries: 2 }],
    cases: () => [
      { p: 3n, tries: 4 },
      { p: 7n, tries: 2 },
      // Spare bits that are reduced away show most just below a power of two, and whole words near 3·2^k.
      ...[8191n, 3n * 2n ** 30n + 1n, nextPrime(3n * 2n ** 59n), P61].map((p) => ({ p, tries: 2 })),
      { p: nextPrime(3n * 2n ** 57n), tries: MANY_TRIES },
    ],
    test: ({ p, tries }, t) => (p <= 7n ? expectIndependence : expectFairTries)(t, p, tries),
  })
  .check({
    id: 'mean',
    title: 'expectedTries is exact',
    points: 3,
    fuel: 100e6,
    fuelPerCall: 10e6,
    input: z.object({ success: chance(100n, [0n, 1n]), cap: z.int().min(0).max(40) }),
    examples: [{ success: [3n, 4n], cap: 3 }],
    *cases(random) {
      for (const [success, cap] of product([...SIMPLE, [0n, 1n] as Pair], [0, 1, 2, 5])) yield { success, cap }
      for (const text of ['2/4', '0/7', '100/100', '1/100', '99/100']) yield { success: parsed(text), cap: 40 }
      for (const cap of [3, 4, 7, 10, 16, 25, 40])
        yield { success: [random.bigint(1n, 50n), random.pick([53n, 79n, 97n])] as Pair, cap }
    },
    test({ success, cap }, t) {
      const seen = t.code.expectedTries({ success, cap })
      const mistake = Fraction.of(seen).times(success).equals(1) ? 'uncapped' : 'wrongMean'
      const views = () => drawFailures(t.say('allFail'), success, cap)
      t.expect(seen, expectedTries(success, cap), mistake, {}, { views })
    },
  })
  .check({
    id: 'cap',
    title: 'triesNeeded finds the least cap',
    points: 2,
    fuel: 100e6,
    fuelPerCall: 10e6,
    input: z.object({ success: chance(100n, [1n, 4n]), risk: chance(10n ** 60n, [1n, 10n ** 12n]) }),
    examples: [{ success: [1n, 2n], risk: [1n, 10n ** 6n] }],
    *cases(random) {
      for (const [success, odds] of product(SIMPLE, [1n, 10n ** 6n])) yield { success, risk: [1n, odds] as Pair }
      yield { success: SIMPLE[3], risk: [1n, 10n ** 12n] as Pair }
      for (const [success, risk] of product(['25/100', '100/100'], ['7/7', '18/32', '999/1000'])) {
        yield { success: parsed(success), risk: parsed(risk) }
      }
      for (const tries of range(1, 11)) {
        const success: Pair = [random.bigint(25n, 80n), 97n]
        // A tie, and a risk on either side of it that no double tells from it.
        for (const nudge of [0, -1, 1])
          yield {
            success,
            risk: allFail(success, tries)
              .plus([nudge, 10n ** 35n])
              .toPair(),
          }
      }
    },
    test(input, t) {
      const [seen, expected] = [t.code.triesNeeded(input), triesNeeded(input.success, input.risk)]
      const views = () => drawFailures(t.say('allFail'), input.success, expected + 2, input.risk)
      t.expect(seen, expected, seen < expected ? 'tooFew' : 'tooMany', {}, { views })
    },
  })
