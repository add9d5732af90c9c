import { cell, CountedMatrix, Counter, enumerate, Fraction, Odds, type Rng, type TableView } from 'pigeonhole/kit'
import type { T } from './contract'
import { isRight, type Claim, type Errors, type SmallCase } from './products'

export function verify(t: T, { a, b, c }: Claim, rounds: number, rng: Rng, gets = new Counter()): boolean {
  return t.code.verify({
    a: new CountedMatrix(a, gets),
    b: new CountedMatrix(b, gets),
    c: new CountedMatrix(c, gets),
    rounds,
    rng,
  })
}

function draw(claim: Claim, errors: Errors): TableView[] {
  const isWrong = (i: number, j: number): boolean =>
    errors.some(({ row, column, by }) => row === i && column === j && by !== 0n)
  return (claim.a.length > 8 ? [] : (['a', 'b', 'c'] as const)).map((name) => ({
    kind: 'table',
    title: name.toUpperCase(),
    rows: claim[name].map((row, i) => ({
      cells: row.map((value, j) => cell(value, name === 'c' && isWrong(i, j) && 'bad')),
    })),
  }))
}

/** A right product passes on every path that is walked, and a wrong one passes rarely enough. */
export function expectSound(
  t: T,
  claim: Claim,
  { errors, rounds }: Pick<SmallCase, 'errors' | 'rounds'>,
  maxRuns: number,
  samples: number,
): void {
  const views = (): TableView[] => draw(claim, errors)
  if (isRight(errors)) {
    enumerate(
      t,
      (rng) => t.expect(verify(t, claim, rounds, rng), true, 'rejectedRight', {}, { views }),
      Math.max(1, Math.min(maxRuns, 6)),
    )
    t.restartReplay()
    return t.expect(verify(t, claim, rounds, t.rng()), true, 'rejectedRight', {}, { views })
  }
  const bound = Fraction.of(1n, 2n ** BigInt(rounds))
  const chance = new Odds(t, (rng) => verify(t, claim, rounds, rng), { maxRuns, samples }).above(
    (passed) => passed,
    bound,
  )
  if (chance) t.fail('acceptedWrong', { chance, bound }, { expected: `≤ ${bound}`, seen: chance, views })
}

/** The chance that one bet refutes right code. */
export const BET_RISK = 1e-10

/**
 * A sequential test, for matrices too large to sample by the hundred. It bets that the miss rate is `suspected`. Against a
 * rate of at most 1/2 the stake is a supermartingale, so it ever reaches 1/risk with chance at most risk (Ville).
 */
export function expectFewMisses(t: T, claim: Claim, rounds: number, suspected: number): void {
  t.risk(BET_RISK)
  let [stake, runs, misses] = [1, 0, 0]
  while (stake > 1e-3 && runs < 400) {
    t.restartReplay()
    const missed = verify(t, claim, rounds, t.rng(runs++))
    if (missed) misses++
    stake *= 2 * (missed ? suspected : 1 - suspected)
    if (stake * BET_RISK < 1) continue
    const [chance, bound] = [`≈ ${misses}/${runs}`, `1/${2 ** rounds}`]
    t.fail('acceptedWrong', { chance, bound }, { expected: `≤ ${bound}`, seen: chance, step: 0 })
  }
}
