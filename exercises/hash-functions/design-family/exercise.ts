import { exercise, fn, Fraction, isPrime, product, range, z, type Tester } from 'pigeonhole/kit'
import { chanceOf, collide, crowdedKeys, eventViews, Family, familyViews, land, unevenKeys } from '../families'

const MAX_FUNCTIONS = 1000

const strongCase = z
  .object({ u: z.int().min(1), p: z.int().min(2).max(13), k: z.int().min(1) })
  .refine(({ p }) => isPrime(BigInt(p)), 'p must be a prime')
  .refine(({ u, p, k }) => k <= u && u <= p && p ** k <= 400, 'k <= u <= p and p^k <= 400 must hold')
const weakCase = z
  .object({ u: z.int().max(13), n: z.int().min(2) })
  .refine(({ u, n }) => n < u, 'n must be less than u')
const triplesCase = z
  .object({ u: z.int().min(3), n: z.int().min(2).max(8) })
  .refine(({ u, n }) => u <= 2 * n, 'u must be at most 2n')

const functions = {
  strong: fn({ u: z.int(), p: z.int(), k: z.int() }, Family, 'A strongly k-universal family from u keys to p slots.'),
  weak: fn({ u: z.int(), n: z.int() }, Family, 'A family that is 2-universal, but not strongly 2-universal.'),
  triplesOnly: fn({ u: z.int(), n: z.int() }, Family, 'A family that is 3-universal, but not 2-universal.'),
}
const messages = {
  wrongSize: '{call} returned a table of length {count}, but a family here has from 1 to {limit} functions.',
  wrongRow: '{call} returned the row {row}, but a row needs one slot between 0 and {last} for each key, {u} in all.',
  notStrong:
    '{call} returned a family that is not strongly {k}-universal: the keys {keys} land in the slots {slots} with chance {chance}, not {bound}.',
  notUniversal:
    '{call} returned a family that is not {k}-universal: the keys {keys} all collide with chance {chance}, above {bound}.',
  alsoStrong: '{call} returned a family that is strongly 2-universal, and it must not be.',
  alsoUniversal:
    '{call} returned a family that is 2-universal, and it must not be: no pair collides with chance above {bound}.',
  family: 'Your family: the slot of each key under each function',
}
type T = Tester<typeof functions, keyof typeof messages>

function table(family: Family, u: number, n: number, t: T): Family {
  const count = family.length
  if (count < 1 || count > MAX_FUNCTIONS) t.fail('wrongSize', { count, limit: MAX_FUNCTIONS })
  const row = family.find((row) => row.length !== u || row.some((slot) => slot < 0 || slot >= n))
  return row ? t.fail('wrongRow', { row, u, last: n - 1 }) : family
}

function expectUniversal(family: Family, n: number, k: number, t: T): void {
  const keys = crowdedKeys(family, n, k)
  if (!keys) return
  const values = { k, keys, chance: chanceOf(family, collide(keys)), bound: Fraction.of(1, n ** (k - 1)) }
  t.fail('notUniversal', values, { views: () => eventViews(t.say('family'), family, keys, collide(keys)) })
}

const whole = (family: Family, t: T) => ({ views: () => familyViews(t.say('family'), family, () => false) })
const allowed = <Input>(schema: z.ZodType<Input>, inputs: Input[]): Input[] =>
  inputs.filter((input) => schema.safeParse(input).success)
const budget = { fuel: 800e6, fuelPerCall: ({ u }: { u: number }) => 10e6 * u }

export default exercise({ title: 'Families made to order', difficulty: 'hard', functions, messages })
  .check({
    id: 'strong',
    title: 'strong builds a strongly k-universal family',
    points: 4,
    ...budget,
    input: strongCase,
    examples: [{ u: 3, p: 3, k: 2 }],
    cases: () =>
      allowed(
        strongCase,
        product([2, 3, 5, 7, 11, 13], [1, 2, 3]).flatMap(([p, k]) =>
          [...new Set([p, k, ...(p <= 5 || k === 1 ? [p - 1] : [])])].map((u) => ({ u, p, k })),
        ),
      ),
    test({ u, p, k }, t) {
      const family = table(t.code.strong({ u, p, k }), u, p, t)
      const witness = unevenKeys(family, p, k)
      if (!witness) return
      const event = land(witness.keys, witness.slots)
      const values = { ...witness, k, chance: chanceOf(family, event), bound: Fraction.of(1, p ** k) }
      t.fail('notStrong', values, { views: () => eventViews(t.say('family'), family, witness.keys, event) })
    },
  })
  .check({
    id: 'weak',
    title: 'weak builds a family that is universal, but not strongly',
    points: 3,
    ...budget,
    input: weakCase,
    examples: [{ u: 3, n: 2 }],
    cases: () => range(3, 14).flatMap((u) => range(2, u).map((n) => ({ u, n }))),
    test({ u, n }, t) {
      const family = table(t.code.weak({ u, n }), u, n, t)
      expectUniversal(family, n, 2, t)
      if (!unevenKeys(family, n, 2)) t.fail('alsoStrong', {}, whole(family, t))
    },
  })
  .check({
    id: 'triples',
    title: 'triplesOnly builds a family that is 3-universal, but not 2-universal',
    points: 3,
    ...budget,
    input: triplesCase,
    examples: [{ u: 4, n: 3 }],
    cases: () => range(2, 9).flatMap((n) => range(3, 2 * n + 1).map((u) => ({ u, n }))),
    test({ u, n }, t) {
      const family = table(t.code.triplesOnly({ u, n }), u, n, t)
      expectUniversal(family, n, 3, t)
      if (!crowdedKeys(family, n, 2)) t.fail('alsoUniversal', { bound: Fraction.of(1, n) }, whole(family, t))
    },
  })
