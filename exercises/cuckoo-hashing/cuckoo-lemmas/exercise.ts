import { cell, exercise, fn, fraction, Fraction, product, range, z, type TableView } from 'pigeonhole/kit'
import { chanceOf, leastTable, meanPathBound, pathBound, rehashBound } from './lemmas'

const functions = {
  pathChance: fn(
    { m: z.int(), n: z.int(), k: z.int() },
    fraction,
    'The exact chance that n random keys join slots 0 and 1 by a path of exactly k edges.',
  ),
  meanPathBound: fn({ m: z.int(), n: z.int() }, fraction.nullable(), 'The sum of k/c^k over k >= 1, if it converges.'),
  leastTable: fn(
    { n: z.int(), rehashes: z.int(), builds: z.int() },
    z.int(),
    'The least m for which the lemmas promise at most rehashes/builds rehashes on average.',
  ),
}
const messages = {
  wrongChance: '{call} returned {seen}, but the chance is {expected}.',
  walks:
    '{call} returned {seen}, which is the chance of a walk. A path visits no slot twice, and its chance is {expected}.',
  upTo: '{call} returned {seen}, which is the chance of a path of at most k edges. For exactly k it is {expected}.',
  shortest:
    '{call} returned {seen}, which is the chance that the shortest path has k edges. Longer paths count too, so it is {expected}.',
  wrongSum: '{call} returned {seen}, but with c = {c} the series sums to {expected}.',
  diverges: '{call} returned {seen}, but with c = {c} the series diverges.',
  noPromise: '{call} returned {seen}. That makes c = {c}, and the lemmas promise nothing unless c > 2.',
  tooSmall: '{call} returned {seen}. There the bound on rehashes is {bound}, which is above {allowed}.',
  notLeast: '{call} returned {seen}, but at m = {expected} the bound on rehashes is already {bound}, within {allowed}.',
  beside: 'The chance of a path beside the lemma’s bound',
  exact: 'exact chance',
  bound: 'bound',
}
const count = z.int().min(1)

export default exercise({ title: 'Why cuckoo hashing works', difficulty: 'medium', functions, messages })
  .check({
    id: 'path-chance',
    title: 'The chance of a path is exact',
    points: 4,
    fuel: 1900e6,
    fuelPerCall: ({ m, n }) => 1e6 + 20_000 * (m + n) * m ** (2 * n),
    input: z
      .object({ m: z.int().min(2).max(16), n: count.max(6), k: count.max(4) })
      .refine(({ m, n }) => m ** (2 * n) <= 4096, 'm^(2n) must be at most 4096'),
    examples: [{ m: 3, n: 2, k: 2 }],
    *cases(random) {
      for (const [n, m, k] of product([1, 2], [2, 3], range(1, 5))) yield { m, n, k }
      for (const m of [random.int(4, 10), 16]) yield { m, n: 1, k: 1 }
      yield* [
        { m: 2, n: random.int(3, 4), k: 1 },
        { m: 4, n: 2, k: 1 },
        { m: random.int(4, 5), n: 2, k: 2 },
      ]
      yield* [
        // Three keys can make a triangle, and a walk can go round it without ever turning back.
        ...range(1, 5).map((k) => ({ m: 3, n: 3, k })),
        { m: 4, n: 2, k: 3 },
        { m: 4, n: 3, k: 3 },
      ]
    },
    test({ m, n, k }, t) {
      const beside = (): TableView => ({
        kind: 'table',
        title: t.say('beside'),
        columns: ['k', t.say('exact'), t.say('bound')],
        rows: range(1, 5).map((j) => ({
          cells: [j, chanceOf('path', m, n, j), pathBound(m, n, j)].map((value) =>
            cell(`${value}`, j === k && 'active'),
          ),
        })),
      })
      const [seen, expected] = [Fraction.of(t.code.pathChance({ m, n, k })), chanceOf('path', m, n, k)]
      if (expected.equals(seen)) {
        t.picture(() => [beside()])
        return t.note('beside')
      }
      // On the smallest graphs several mistakes give one chance, which then tells nothing.
      const fitting = (['upTo', 'walks', 'shortest'] as const).filter((event) => chanceOf(event, m, n, k).equals(seen))
      t.expect(seen, expected, fitting.length === 1 ? fitting[0] : 'wrongChance', {}, { views: () => [beside()] })
    },
  })
  .check({
    id: 'mean-path',
    title: 'The bound on the mean length of a path is exact',
    points: 3,
    fuel: 60e6,
    fuelPerCall: 1e6,
    input: z.object({ m: count.max(1e9), n: count.max(1e9) }),
    examples: [
      { m: 6, n: 1 },
      { m: 4, n: 2 },
    ],
    *cases(random) {
      for (const [n, m] of product([1, 2, 3], range(1, 14))) yield { m, n }
      yield { m: 999_999_937, n: 123_456_789 }
      for (const n of [1000, 1e6, 4e8].map((most) => random.int(most / 2, most))) {
        for (const m of [n, 2 * n - 1, 2 * n, 2 * n + 1, random.int(2 * n, 1e9), 999_999_937, 1e9]) yield { m, n }
      }
    },
    test({ m, n }, t) {
      const [pair, expected] = [t.code.meanPathBound({ m, n }), meanPathBound(m, n)]
      t.expect(pair && Fraction.of(pair), expected, expected ? 'wrongSum' : 'diverges', { c: Fraction.of(m, 2 * n) })
    },
  })
  .check({
    id: 'least-table',
    title: 'The table is the least that the lemmas allow',
    points: 3,
    fuel: 300e6,
    fuelPerCall: 6e6,
    input: z.object({ n: count.max(1e6), rehashes: count.max(1000), builds: count.max(1000) }),
    examples: [{ n: 10, rehashes: 1, builds: 1 }],
    *cases(random) {
      for (const [n, rehashes, builds] of product([1, 3], [1, 2, 3, 7], [1, 2, 5])) yield { n, rehashes, builds }
      // The bound meets the allowance exactly, and dividing too early in floating point lands just above it.
      for (const [rehashes, builds] of product([1, 3, 11, 17, 25], [3, 7, 49, 89]))
        yield { n: rehashes, rehashes, builds }
      for (const n of range(8).map((i) => random.int(1, 5 ** (i + 1)))) {
        yield { n, rehashes: random.int(1, 1000), builds: random.int(1, 1000) }
      }
      yield* [
        { n: 1, rehashes: 1000, builds: 1 },
        { n: 1e6, rehashes: 1, builds: 1000 },
      ]
    },
    test({ n, rehashes, builds }, t) {
      const [seen, expected] = [t.code.leastTable({ n, rehashes, builds }), leastTable(n, rehashes, builds)]
      const bound = rehashBound(Math.min(seen, expected), n)
      const mistake = seen > expected ? 'notLeast' : bound ? 'tooSmall' : 'noPromise'
      t.expect(seen, expected, mistake, { c: Fraction.of(seen, 2 * n), bound, allowed: Fraction.of(rehashes, builds) })
    },
  })
