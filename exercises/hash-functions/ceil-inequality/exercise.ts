import { arrayView, callback, cell, exercise, fn, mod, product, range, z } from 'pigeonhole/kit'

const LIMIT = 10n ** 40n
const positive = z.bigint().min(1n).max(LIMIT)
const division = z.object({ p: positive, n: positive })
const Claim = callback<(p: bigint, n: bigint) => boolean>(fn({ p: z.bigint(), n: z.bigint() }, z.boolean()))

/** A claim of period n is its set of false residues. The inequality has none; its strict form has 1 mod n. */
const auditCase = z
  .object({ n: z.int().min(1).max(2000), lo: positive, hi: positive, falseAt: z.array(z.int().min(0)).max(2000) })
  .refine(({ lo, hi }) => lo <= hi, 'lo must be at most hi')
  .refine(({ n, falseAt }) => falseAt.every((residue) => residue < n), 'a residue must be less than n')

export function certificate({ p, n }: z.output<typeof division>): { k: bigint; r: bigint; slack: bigint } {
  const r = mod(-p, n)
  return { k: (p + r) / n, r, slack: n - 1n - r }
}

export default exercise({
  title: 'A proof in n cases',
  difficulty: 'easy',
  functions: {
    certify: fn(
      { p: z.bigint(), n: z.bigint() },
      z.object({ k: z.bigint(), r: z.bigint(), slack: z.bigint() }),
      'k = ceil(p/n), r = k*n - p and slack = (p-1) - n*(k-1).',
    ),
    audit: fn(
      { claim: Claim, n: z.bigint(), lo: z.bigint(), hi: z.bigint() },
      z.bigint().nullable(),
      'The least p in [lo, hi] where claim(p, n) is false, if there is one. At most n calls.',
    ),
  },
  messages: {
    inexact:
      '{call} returned {seen}, but the right answer is {expected}. With numbers this large, every step has to be exact.',
    outsideRange: '{call} asks about a p outside [{lo}, {hi}].',
    otherModulus: '{call} passes another n. The claim is about n = {n}.',
    tooManyCalls: '{call} is one call too many: the claim has period {n}, so that many calls settle it.',
    wrongLeast: '{call} returned {seen}, but the right answer is {expected}.',
    neverAsked:
      '{call} returned {seen}, but the claim is false at p = {expected}. It never asked about that residue modulo n.',
    asked: 'The claim at each residue of p modulo n (? was never asked)',
  },
})
  .check({
    id: 'certify',
    title: 'certify finds k, r and the slack',
    points: 2,
    fuel: 50e6,
    fuelPerCall: 2e6,
    input: division,
    examples: [
      { p: 17n, n: 5n },
      { p: 12n, n: 4n },
    ],
    *cases(random) {
      for (const [n, p] of product(range(1, 8), range(1, 16))) yield { p: BigInt(p), n: BigInt(n) }
      for (const i of range(30))
        yield { p: random.bigint(1n, 10n ** 6n), n: random.bigint(1n, i % 2 ? 1000n : 10n ** 6n) }
    },
    test: (input, t) => t.expect(t.code.certify(input), certificate(input)),
  })
  .check({
    id: 'certify-large',
    title: 'certify is exact up to 10^40',
    points: 2,
    requires: ['certify'],
    fuel: 100e6,
    fuelPerCall: 2e6,
    input: division,
    examples: [{ p: 2n ** 53n + 1n, n: 2n }],
    *cases(random) {
      const sizes = [2n, 2n ** 32n, 2n ** 53n, 2n ** 64n, 10n ** 30n, LIMIT]
      for (const [p, n] of product([1n, LIMIT - 1n, LIMIT], [1n, 2n, LIMIT - 1n, LIMIT])) yield { p, n }
      for (const [pSize, nSize] of product(sizes, sizes)) {
        const n = random.bigint(nSize / 2n, nSize)
        const p = random.bigint(pSize / 2n, pSize)
        const multiple = p - (p % n)
        for (const near of [p, multiple - 1n, multiple, multiple + 1n])
          if (near >= 1n && near <= LIMIT) yield { p: near, n }
      }
    },
    test: (input, t) =>
      t.expect(t.code.certify(input), certificate(input), input.p + input.n >= 2n ** 31n ? 'inexact' : undefined),
  })
  .check({
    id: 'audit',
    title: 'audit finds the least counterexample in at most n calls',
    points: 6,
    fuel: 150e6,
    fuelPerCall: ({ n }) => 1e6 + 10_000 * n,
    input: auditCase,
    examples: [
      { n: 5, lo: 7n, hi: 1000n, falseAt: [1] },
      { n: 5, lo: 7n, hi: 1000n, falseAt: [] },
    ],
    *cases(random) {
      for (const n of [1, 2, 3]) {
        const claims = range(2 ** n).map((set) => range(n).filter((residue) => (set >> residue) & 1))
        for (const [lo, length, falseAt] of product(range(1, n + 2), range(n + 2), claims)) {
          yield { n, lo: BigInt(lo), hi: BigInt(lo + length), falseAt }
        }
      }
      // Of two false residues, the greater comes first.
      for (const lo of [9n, 2n ** 32n - 3n, 2n ** 64n - 3n]) yield { n: 12, lo, hi: lo + 30n, falseAt: [0, 2, 10] }
      for (const i of range(30)) {
        const n = random.int(4, 10 + i)
        const lo = random.bigint(1n, [100n, 2n ** 54n, LIMIT / 2n][i % 3])
        const falseAt = random.pick([[], [1], [0], range(n), [random.int(0, n - 1), random.int(0, n - 1)]])
        yield { n, lo, hi: random.coin() ? LIMIT : lo + BigInt(random.int(0, 2 * n)), falseAt }
      }
      // Ends that a double would move, with the only false p just inside or just outside.
      for (const [lo, length, past] of product([2n ** 53n + 1n, LIMIT - 9n], [1n, 4n, 5n], [0n, 1n])) {
        yield { n: 6, lo, hi: lo + length, falseAt: [Number((lo + length + past) % 6n)] }
      }
      yield { n: 7, lo: LIMIT, hi: LIMIT, falseAt: [Number(LIMIT % 7n)] }
      yield { n: 2000, lo: random.bigint(1n, LIMIT / 2n), hi: LIMIT, falseAt: [] }
      yield { n: 1999, lo: 1n, hi: 10n ** 9n, falseAt: [0] }
    },
    test({ n, lo, hi, falseAt }, t) {
      const period = BigInt(n)
      const residueOf = (p: bigint): number => Number(p % period)
      const firstPeriod = range(n)
        .map((i) => lo + BigInt(i))
        .filter((p) => p <= hi)
      const audit = (wrong: Set<number>): { answer: bigint | null; asked: Set<number> } => {
        const asked = new Set<number>()
        let calls = 0
        const shown = (residue: number) =>
          cell(
            asked.has(residue) ? (wrong.has(residue) ? '✗' : '✓') : '?',
            wrong.has(residue) ? 'bad' : !asked.has(residue) && 'muted',
          )
        t.restartReplay()
        if (n <= 40) t.picture(() => [arrayView(t.say('asked'), range(n).map(shown))])
        const claim = (p: bigint, modulus: bigint): boolean => {
          if (p < lo || p > hi) t.fail('outsideRange', { lo, hi })
          if (modulus !== period) t.fail('otherModulus', { n })
          if (++calls > n) t.overBudget('tooManyCalls', { n })
          asked.add(residueOf(p))
          return !wrong.has(residueOf(p))
        }
        return { answer: t.code.audit({ claim, n: period, lo, hi }), asked }
      }
      const wrong = new Set(falseAt)
      const least = firstPeriod.find((p) => wrong.has(residueOf(p))) ?? null
      const { answer, asked } = audit(wrong)
      t.expect(answer, least, 'wrongLeast')
      // A right answer that skipped a residue was luck: make the claim false just there, and ask again.
      const skipped = firstPeriod.find((p) => (least === null || p < least) && !asked.has(residueOf(p)))
      if (skipped !== undefined) t.expect(audit(wrong.add(residueOf(skipped))).answer, skipped, 'neverAsked')
    },
  })
