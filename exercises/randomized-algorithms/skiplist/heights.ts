import {
  CountingRng,
  Fraction,
  LONGEST_BAD_LUCK,
  NEGLIGIBLE_CHANCE,
  Odds,
  product,
  range,
  RISK_PER_TEST,
  type Rng,
  type TableView,
} from 'pigeonhole/kit'
import type { Judge } from './nodes'

type Grow = (rng: Rng) => number

/** Where code may look for its tosses: one in each draw, or many in the highest or the lowest bits of a draw. */
const READINGS = ['each', 'highest', 'lowest'] as const
type Reading = (typeof READINGS)[number]

const SHOWN_HEIGHTS = range(5)
/** The heights whose chances are compared, two tests each. */
const LOW_HEIGHTS = range(13)

const fairChance = (height: number): Fraction => Fraction.of(1n, 2n << BigInt(height))
const mostChance = (height: number): number => 2 ** -(height + 1) + NEGLIGIBLE_CHANCE

/** Answers as the coins say, and at random after them. It keeps count of how lucky the run was. */
class LoadedRng extends CountingRng {
  constructor(
    t: Judge,
    coins: boolean[],
    reading: Reading,
    /** The chance that fair answers agree with the coins so far, and that they are these very answers. */
    readonly luck = { ofCoins: 1, ofAnswers: 1, answers: [] as bigint[] },
  ) {
    const left = [...coins]
    super((n) => {
      const room = n.toString(2).length - 1
      const taken = left.splice(0, reading === 'each' ? Math.min(1, room) : room)
      const inOrder = reading === 'lowest' ? taken.reverse() : taken
      const bits = inOrder.reduce((value, heads) => 2n * value + BigInt(heads), 0n)
      const parts = 1n << BigInt(taken.length)
      const count = n / parts
      const free = t.random.below(count)
      const answer = reading === 'lowest' ? free * parts + bits : (bits * (n - count)) / (parts - 1n || 1n) + free
      luck.ofCoins *= Number((count << 128n) / n) / 2 ** 128
      luck.ofAnswers /= Number(n)
      luck.answers.push(answer)
      return answer
    })
  }
}

export function loadedRng(t: Judge, coins: boolean[]): Rng {
  return new LoadedRng(t, coins, 'each')
}

export function expectUnbiased(t: Judge, grow: Grow): void {
  const odds = new Odds(t, grow, { maxRuns: 300, samples: 600, streak: 0 })
  const views = (): TableView[] => [
    {
      kind: 'table',
      title: t.say('heights'),
      columns: SHOWN_HEIGHTS.map(String),
      rows: [
        { label: t.say('yours'), cells: SHOWN_HEIGHTS.map((height) => odds.estimate((seen) => seen === height).text) },
        { label: t.say('fair'), cells: SHOWN_HEIGHTS.map((height) => `${fairChance(height)}`) },
      ],
    },
  ]
  for (const height of LOW_HEIGHTS) {
    const fair = fairChance(height)
    const chance = odds.differs((seen) => seen === height, fair)
    if (chance) t.fail('biased', { height, chance, fair }, { expected: fair, seen: chance, views })
  }
}

/** A cap is too rare to meet by sampling, so this deals the longest streak that is not negligible, in every way. */
export function expectUncapped(t: Judge, grow: Grow): void {
  const toss = (coins: boolean[], reading: Reading): LoadedRng['luck'] & { height: number } => {
    const rng = new LoadedRng(t, coins, reading)
    t.restartReplay()
    const height = grow(rng)
    return { ...rng.luck, height }
  }
  const streak = (length: number, heads: boolean): boolean[] => range(length).map(() => heads)

  let best = { height: -1, reading: READINGS[0] as Reading, heads: true }
  for (const [reading, heads] of product(READINGS, [true, false])) {
    const { height } = toss([...streak(LONGEST_BAD_LUCK, heads), !heads], reading)
    if (height === LONGEST_BAD_LUCK) return
    if (height > best.height) best = { height, reading, heads }
  }
  const { reading, heads } = best

  // Runs that got different answers are disjoint events: if those of one height outweigh its chance, that is certain.
  const paths = new Set<string>()
  const chances = new Map<number, number>()
  for (const length of range(LONGEST_BAD_LUCK + 1)) {
    const { height, answers, ofAnswers } = toss([...streak(length, heads), !heads], reading)
    if (paths.has(answers.join())) continue
    paths.add(answers.join())
    const chance = ofAnswers + (chances.get(height) ?? 0)
    chances.set(height, chance)
    if (chance > mostChance(height)) t.fail('capped', { height, exponent: height + 1 })
  }

  // A wide draw has too many runs for that. But right code ends at the cap in at most a share 1/gain of the streaks.
  const { height } = best
  if (height >= LONGEST_BAD_LUCK) return
  t.risk(RISK_PER_TEST)
  for (let stake = 1; stake * RISK_PER_TEST < 1;) {
    const run = toss(streak(height, heads), reading)
    const gain = run.height === height ? run.ofCoins / mostChance(height) : 0
    if (gain < 1.2) return
    stake *= gain
  }
  t.fail('capped', { height, exponent: height + 1 })
}
