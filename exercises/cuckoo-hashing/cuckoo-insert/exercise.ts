import { exercise, product, range, type Random } from 'pigeonhole/kit'
import { functions, messages, type T } from './contract'
import { badDeal, componentsOf, isEasy, solvableDeal } from './graph'
import { Stage } from './stage'
import { aboutStored, crowded, insertCase, queryCase, tidied, twoChains, type Insertion, type Scene } from './tables'

/** 10 sits in slot 0 and could move to 1, where 11 sits and could move to 2. */
const table = [
  { key: 10n, h1: 0, h2: 1, slot: 0 },
  { key: 11n, h1: 2, h2: 1, slot: 1 },
]
const queries = {
  fuel: 60e6,
  fuelPerCall: 1e6,
  input: queryCase,
  shrink: tidied,
  examples: [
    { size: 6, table, key: 11n, h1: 2, h2: 1 },
    { size: 6, table, key: 12n, h1: 0, h2: 3 },
  ],
  *cases(random: Random) {
    for (const i of range(240)) {
      const scene = crowded(random, i < 200 ? i % 4 : 9)
      yield random.coin() ? scene : aboutStored(random, scene)
    }
  },
}
const insertions = {
  fuel: 400e6,
  fuelPerCall: ({ size, table, maxKicks }: Insertion) =>
    2e6 + 10_000 * (size + maxKicks) + 500 * table.length * maxKicks,
  input: insertCase,
  shrink: tidied,
  test: testInsert,
}

function newKeysComponent({ table, ...fresh }: Scene) {
  const deal = new Map([...table, fresh].map(({ key, h1, h2 }) => [key, [h1, h2] as const]))
  return componentsOf(deal).filter(({ keys }) => keys.includes(fresh.key))[0]
}

function testInsert(input: Insertion, t: T): void {
  const { size, key, maxKicks, badDraws } = input
  const stage: Stage = new Stage(t, input, 'insert', (count) => {
    const component = newKeysComponent(input)
    if (count === 1 && isEasy(component, maxKicks))
      t.fail('gaveUp', { keys: component.keys.length, slots: component.slots, maxKicks })
    if (componentsOf(stage.pair.deal).every((other) => isEasy(other, maxKicks))) t.fail('redrewAgain')
    if (count <= badDraws) return badDeal(t.random, stage.wanted, size, maxKicks)
    return solvableDeal(t.random, stage.wanted, size, maxKicks >> 1)
  })
  const { slots, pair } = stage
  const [gets, sets] = [4 * maxKicks + 8, 2 * maxKicks + 2]
  t.code.insert({ slots, pair, key, maxKicks })
  stage.expectLawfulTable()
  if (pair.redraws > 0) return
  if (slots.gets.count > gets)
    t.overBudget('tooManyGets', { limit: gets, maxKicks }, { expected: `≤ ${gets}`, seen: slots.gets.count })
  if (slots.sets.count > sets)
    t.overBudget('tooManySets', { limit: sets, maxKicks }, { expected: `≤ ${sets}`, seen: slots.sets.count })
}

export default exercise({ title: 'Cuckoo hashing', difficulty: 'hard', functions, messages })
  .check({
    id: 'contains',
    title: 'contains looks in two slots',
    points: 1,
    ...queries,
    test(input, t) {
      const { slots, pair, present } = new Stage(t, input, 'contains')
      slots.gets.allow(2)
      slots.sets.allow(0)
      t.expect(t.code.contains({ slots, pair, key: input.key }), present, 'wrongPresence', input)
    },
  })
  .check({
    id: 'remove',
    title: 'remove takes out its key and no other',
    points: 1,
    ...queries,
    test(input, t) {
      const stage = new Stage(t, input, 'remove')
      stage.slots.gets.allow(4)
      t.code.remove({ slots: stage.slots, pair: stage.pair, key: input.key })
      stage.expectLawfulTable()
    },
  })
  .check({
    id: 'insert',
    title: 'insert places a key of an easy component without a rehash',
    points: 4,
    ...insertions,
    examples: [{ size: 6, table, key: 12n, h1: 0, h2: 0, maxKicks: 8, badDraws: 0 }],
    *cases(random) {
      for (const i of range(600)) {
        const scene = crowded(random, Math.floor(i / 90), i % 20 === 0 ? 100 : 0)
        const input = {
          ...(i % 5 ? scene : aboutStored(random, scene)),
          maxKicks: Math.max(8, 2 * scene.table.length + 2),
          badDraws: 0,
        }
        if (isEasy(newKeysComponent(input), input.maxKicks)) yield input
      }
      for (const [maxKicks, free, cycle] of product([8, 9, 14, 30], [0, 1], [0, 1, 2]).concat([[240, 1, 1]])) {
        const [long, short] = [{ keys: (maxKicks >> 1) - 1 - free, cycle }, { keys: free }]
        for (const scene of [twoChains(random, long, short), twoChains(random, short, long)])
          yield { ...scene, maxKicks, badDraws: 0 }
      }
    },
  })
  .check({
    id: 'rehash',
    title: 'insert rehashes when it must, and loses no key',
    points: 4,
    requires: ['insert'],
    ...insertions,
    examples: [
      {
        size: 6,
        table: [table[0], { key: 11n, h1: 0, h2: 1, slot: 1 }],
        key: 12n,
        h1: 1,
        h2: 0,
        maxKicks: 8,
        badDraws: 0,
      },
    ],
    *cases(random) {
      for (const [stored, badDraws, maxKicks] of product([1, 2, 3, 4, 5, 7, 11], range(5), [8, 9, 12, 16])) {
        const first = random.int(1, stored)
        const cyclic = (keys: number) => ({ keys, cycle: random.int(1, keys) })
        const scene = twoChains(random, cyclic(first), first < stored ? cyclic(stored - first) : { keys: 0 })
        // With all keys in one cyclic chain, the new key overloads it by having both slots there.
        const h2 = first < stored ? scene.h2 : random.pick(scene.table).slot
        yield { ...scene, h2, maxKicks, badDraws }
      }
      // Walks that would end, but only after more kicks than are allowed. A key that is present needs none.
      for (const [keys, cycle] of product([4, 7, 12, 30], [0, 1])) {
        const scene = twoChains(random, { keys, cycle }, { keys })
        for (const about of [scene, aboutStored(random, scene)])
          yield { ...about, maxKicks: 8, badDraws: random.int(0, 4) }
      }
      // Walks that end just past the allowance of sets, or of gets for code that spends several on a kick.
      for (const keys of [9, 10, 13, 14, 17, 18, 19, 20, 39, 40]) {
        yield { ...twoChains(random, { keys }, { keys }), maxKicks: 8, badDraws: 0 }
      }
      const many = twoChains(random, { keys: 40, cycle: 1 }, { keys: 20, cycle: 3 })
      yield { ...many, maxKicks: 100, badDraws: 1 }
    },
  })
