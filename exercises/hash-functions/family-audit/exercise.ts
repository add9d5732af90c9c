import { allDistinct, exercise, fn, Fraction, range, z, type Random, type Tester } from 'pigeonhole/kit'
import {
  chanceOf,
  collide,
  crowdedKeys,
  eventViews,
  Family,
  familyCase,
  habFamily,
  land,
  subsets,
  unevenKeys,
  withoutKey,
} from '../families'
import { audits, type Audit } from './cases'

const auditCase = z
  .object({ family: familyCase(60, 8), n: z.int().min(1).max(5), k: z.int().min(1).max(4) })
  .refine(({ family, n }) => family.flat().every((slot) => slot < n), 'every slot must be less than n')
  .refine(({ family, k }) => k <= family[0]?.length, 'there must be at least k keys')

const params = { family: Family, n: z.int(), k: z.int() }
const Ints = z.array(z.int())
const functions = {
  refuteUniversal: fn(
    params,
    Ints.nullable(),
    'k keys that all collide with chance above 1/n^(k-1), if there are any.',
  ),
  refuteStrong: fn(
    params,
    z.object({ keys: Ints, slots: Ints }).nullable(),
    'k keys and k slots for them whose chance is not 1/n^k, if there are any.',
  ),
}
const messages = {
  badKeys: '{call} returned the keys {keys}, but a witness needs k = {k} different keys between 0 and {last}.',
  badSlots: '{call} returned the slots {slots}, but a witness needs k = {k} slots between 0 and {last}.',
  missedCrowded:
    '{call} found no witness, but the keys {keys} all collide with chance {chance}, above {bound}. The bound must hold for every set of keys on its own.',
  atBound:
    '{call} returned the keys {keys}, which all collide with chance exactly {bound}. The definition allows that.',
  belowBound: '{call} returned the keys {keys}, but they all collide with chance {chance}, below the bound {bound}.',
  missedUneven:
    '{call} found no witness, but the keys {keys} land in the slots {slots} with chance {chance}, not {bound}.',
  even: '{call} returned the keys {keys} and the slots {slots}, but their chance is exactly {bound}, as it should be.',
  family: 'The slot of each key under each function; the functions that count are marked',
}
type T = Tester<typeof functions, keyof typeof messages>

const areBelow = (values: number[], k: number, end: number): boolean =>
  values.length === k && values.every((value) => value >= 0 && value < end)

function requireKeys(keys: number[], { family, k }: Audit, t: T): void {
  const u = family[0].length
  if (!areBelow(keys, k, u) || !allDistinct(keys)) t.fail('badKeys', { keys, k, last: u - 1 })
}

function testUniversal(input: Audit, t: T): void {
  const { family, n, k } = input
  const answer = t.code.refuteUniversal(input)
  const keys = answer ?? crowdedKeys(family, n, k)
  if (!keys) return
  requireKeys(keys, input, t)
  const [chance, bound] = [chanceOf(family, collide(keys)), Fraction.of(1, n ** (k - 1))]
  if (answer && chance.compare(bound) > 0) return
  const views = () => eventViews(t.say('family'), family, keys, collide(keys))
  const mistake = !answer ? 'missedCrowded' : chance.equals(bound) ? 'atBound' : 'belowBound'
  t.fail(mistake, { keys, chance, bound }, { views })
}

function testStrong(input: Audit, t: T): void {
  const { family, n, k } = input
  const answer = t.code.refuteStrong(input)
  const witness = answer ?? unevenKeys(family, n, k)
  if (!witness) return
  const { keys, slots } = witness
  requireKeys(keys, input, t)
  if (!areBelow(slots, k, n)) t.fail('badSlots', { slots, k, last: n - 1 })
  const [chance, bound] = [chanceOf(family, land(keys, slots)), Fraction.of(1, n ** k)]
  if (answer && !chance.equals(bound)) return
  const views = () => eventViews(t.say('family'), family, keys, land(keys, slots))
  t.fail(answer ? 'even' : 'missedUneven', { keys, slots, chance, bound }, { views })
}

const over = (ks: number[]) => ({
  fuel: 800e6,
  // Room for a pass over the family for every ordered tuple of keys and every tuple of slots.
  fuelPerCall: ({ family, n, k }: Audit) =>
    3e6 + 3000 * k * k * subsets(family[0].length, k).length * n ** k * family.length,
  input: auditCase.refine(({ k }) => ks.includes(k), `k must be one of ${ks.join(', ')}`),
  examples: [
    habFamily(3, 2),
    [
      [0, 0, 1],
      [0, 1, 1],
      [1, 1, 1],
    ],
  ].map((family) => ({ family, n: 2, k: ks[0] })),
  cases: (random: Random) => ks.flatMap((k) => [...audits(random, k)]),
  shrink: (input: Audit) =>
    range(input.family[0].length).map((key) => ({ ...input, family: withoutKey(input.family, key) })),
})

export default exercise({ title: 'Is this family universal?', difficulty: 'medium', functions, messages })
  .check({ id: 'pairs', title: 'refuteUniversal is right for k = 2', points: 2, ...over([2]), test: testUniversal })
  .check({
    id: 'universal',
    title: 'refuteUniversal is right for every k',
    points: 3,
    requires: ['pairs'],
    ...over([3, 1, 4]),
    test: testUniversal,
  })
  .check({ id: 'strong-pairs', title: 'refuteStrong is right for k = 2', points: 2, ...over([2]), test: testStrong })
  .check({
    id: 'strong',
    title: 'refuteStrong is right for every k',
    points: 3,
    requires: ['strong-pairs'],
    ...over([3, 1, 4]),
    test: testStrong,
  })
