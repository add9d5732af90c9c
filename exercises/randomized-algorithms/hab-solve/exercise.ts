import {
  arrayView,
  cell,
  exercise,
  fn,
  mod,
  modInverse,
  nextPrime,
  P61,
  primeInput,
  product,
  range,
  z,
  type Random,
  type Tester,
} from 'pigeonhole/kit'
import { residues } from '../affine'

const functions = {
  inverse: fn({ x: z.int64(), p: z.int64() }, z.int64(), 'The z in [1, p-1] with x*z = 1 (mod p).'),
  solve: fn(
    { p: z.int64(), x: z.int64(), y: z.int64(), r: z.int64(), s: z.int64() },
    z.tuple([z.int64(), z.int64()]),
    '[a, b], both in [0, p-1], with a*x + b = r and a*y + b = s (mod p).',
  ),
}
const messages = {
  negative: '{call} returned the negative number {value}. A residue lies in [0, p − 1]: add p to a negative remainder.',
  unreduced: '{call} returned {value}, which is not less than p. Reduce the result modulo p.',
  notInverse: '{call} returned {seen}, but {x} · {seen} mod {p} is {image}, not 1.',
  misses: '{call} returned (a, b) = ({a}, {b}), which sends {key} to {image} instead of {target}.',
  images: 'Where your (a, b) sends each key',
}
type T = Tester<typeof functions, keyof typeof messages>

const residue = z.bigint().min(0n)
const inverseCase = (max: bigint) =>
  z.object({ x: z.bigint().min(1n), p: primeInput(max) }).refine(({ x, p }) => x < p, 'x must be less than p')
const solveCase = (max: bigint) =>
  z
    .object({ p: primeInput(max), x: residue, y: residue, r: residue, s: residue })
    .refine(({ p, x, y, r, s }) => [x, y, r, s].every((value) => value < p), 'x, y, r and s must be less than p')
    .refine(({ x, y }) => x !== y, 'x and y must differ')
type SolveCase = z.output<ReturnType<typeof solveCase>>

function expectResidue(t: T, value: bigint, p: bigint): void {
  if (value < 0n) t.fail('negative', { value })
  if (value >= p) t.fail('unreduced', { value })
}

function testInverse({ x, p }: { x: bigint; p: bigint }, t: T): void {
  const seen = t.code.inverse({ x, p })
  const image = mod(x * seen, p)
  const drawn = (z: bigint) => cell((x * z) % p, (x * z) % p === 1n ? 'good' : z === mod(seen, p) && 'bad')
  const views = () => (p > 17n ? [] : [arrayView(`z ↦ ${x} · z mod ${p}`, residues(p).map(drawn))])
  if (image !== 1n) t.fail('notInverse', { x, p, seen, image }, { seen, expected: modInverse(x, p), views })
  expectResidue(t, seen, p)
}

function testSolve(input: SolveCase, t: T): void {
  const { p, x, y, r, s } = input
  const [a, b] = t.code.solve(input)
  const imageOf = (key: bigint): bigint => mod(a * key + b, p)
  const targets = new Map([
    [x, r],
    [y, s],
  ])
  const drawn = (key: bigint) =>
    cell(imageOf(key), targets.has(key) && (imageOf(key) === targets.get(key) ? 'good' : 'bad'))
  const views = () => (p > 17n ? [] : [arrayView(t.say('images'), residues(p).map(drawn))])
  for (const [key, target] of targets) {
    const image = imageOf(key)
    if (image !== target) t.fail('misses', { a, b, key, image, target }, { expected: target, seen: image, views })
  }
  for (const value of [a, b]) expectResidue(t, value, p)
}

function randomCase(random: Random, p: bigint): SolveCase {
  const x = random.below(p)
  return { p, x, y: (x + random.bigint(1n, p - 1n)) % p, r: random.below(p), s: random.below(p) }
}

const smallPrimes = (random: Random): bigint[] => [
  ...range(12).map((i) => nextPrime(BigInt(random.int(5, 8 + 8 * i)))),
  101n,
]
/** On both sides of where a residue, or a product of two, outgrows 32, 53 or 64 bits. */
const largePrimes = (random: Random): bigint[] => [
  65_537n,
  nextPrime(2n ** 28n),
  2n ** 31n - 1n,
  nextPrime(2n ** 33n),
  2n ** 53n - 111n,
  nextPrime(random.bigint(2n ** 54n, 2n ** 60n)),
  P61,
]
const small = { fuel: 400e6, fuelPerCall: ({ p }: { p: bigint }) => 2e6 + 3000 * Number(p * p) }
const large = { fuel: 700e6, fuelPerCall: 16e6 }

export default exercise({ title: 'Two points fix the function', difficulty: 'easy', functions, messages })
  .check({
    id: 'inverse',
    title: 'inverse is right for small primes',
    points: 2,
    ...small,
    input: inverseCase(101n),
    examples: [{ x: 4n, p: 7n }],
    *cases(random) {
      for (const p of [2n, 3n, 5n, 13n]) for (const x of residues(p).slice(1)) yield { x, p }
      yield { x: 100n, p: 101n }
      for (const p of smallPrimes(random)) yield { x: random.bigint(1n, p - 1n), p }
    },
    test: testInverse,
  })
  .check({
    id: 'solve',
    title: 'solve is right for small primes',
    points: 3,
    ...small,
    input: solveCase(101n),
    examples: [{ p: 7n, x: 2n, y: 5n, r: 1n, s: 6n }],
    *cases(random) {
      for (const p of [2n, 3n]) {
        const all = residues(p)
        for (const [x, y, r, s] of product(all, all, all, all)) if (x !== y) yield { p, x, y, r, s }
      }
      // The last pair that a search tries: a = b = p - 1.
      yield { p: 101n, x: 0n, y: 1n, r: 100n, s: 99n }
      for (const p of smallPrimes(random)) yield randomCase(random, p)
    },
    test: testSolve,
  })
  .check({
    id: 'inverse-large',
    title: 'inverse is exact and fast for large primes',
    points: 2,
    requires: ['inverse'],
    ...large,
    input: inverseCase(P61),
    examples: [{ x: 2n, p: P61 }],
    *cases(random) {
      for (const p of largePrimes(random)) {
        // At the golden ratio, Euclid's algorithm takes the most steps.
        const golden = (p * 618_033_988_749_894_848n) / 10n ** 18n
        for (const x of [1n, p - 1n, golden, random.bigint(1n, p - 1n)]) yield { x, p }
      }
    },
    test: testInverse,
  })
  .check({
    id: 'solve-large',
    title: 'solve is exact and fast for large primes',
    points: 3,
    requires: ['solve'],
    ...large,
    input: solveCase(P61),
    examples: [{ p: P61, x: 2n ** 53n + 1n, y: 2n ** 60n, r: 1n, s: P61 - 2n }],
    *cases(random) {
      for (const p of largePrimes(random)) {
        yield { p, x: 0n, y: p - 1n, r: p - 1n, s: 0n }
        yield { p, x: p - 1n, y: p - 2n, r: p - 2n, s: p - 1n }
        yield { ...randomCase(random, p), r: p - 1n, s: p - 1n }
        yield randomCase(random, p)
      }
    },
    test: testSolve,
  })
