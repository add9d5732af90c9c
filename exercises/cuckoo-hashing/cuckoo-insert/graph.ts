import { range, type Deal, type Random } from 'pigeonhole/kit'

export interface Component {
  keys: bigint[]
  slots: number
}

export function componentsOf(deal: Deal): Component[] {
  const parent = new Map<number, number>()
  const rootOf = (slot: number): number => {
    if (!parent.has(slot)) parent.set(slot, slot)
    while (parent.get(slot) !== slot) slot = parent.get(slot) ?? slot
    return slot
  }
  for (const [h1, h2] of deal.values()) parent.set(rootOf(h1), rootOf(h2))
  const components = new Map<number, Component>()
  const componentOf = (slot: number): Component => {
    const root = rootOf(slot)
    const component = components.get(root) ?? { keys: [], slots: 0 }
    components.set(root, component)
    return component
  }
  for (const slot of parent.keys()) componentOf(slot).slots++
  for (const [key, [h1]] of deal) componentOf(h1).keys.push(key)
  return [...components.values()]
}

export function isEasy({ keys, slots }: Component, maxKicks: number): boolean {
  return keys.length <= slots && 2 * keys.length <= maxKicks
}

/**
 * Components of at most `most` keys that can all be placed, and as hard to place as that allows: most are a path into a
 * loop. `keys` come in the order in which a rehash is likely to take them.
 */
export function solvableDeal(
  random: Random,
  keys: bigint[],
  size: number,
  most: number,
): Map<bigint, [number, number]> {
  const free = random.shuffled(range(size))
  const deal = new Map<bigint, [number, number]>()
  const order = random.pick([keys, keys.toReversed(), random.shuffled(keys)])
  for (let start = 0; start < order.length; start += most) {
    const group = order.slice(start, start + most)
    const slots = free.splice(0, group.length + 1)
    const path = random.int(0, 2) > 0
    for (const [i, key] of group.entries()) {
      // The first key closes the one cycle, or hangs from a spare slot. Each later key brings one new slot.
      const other = i > 0 ? (path ? i - 1 : random.int(0, i - 1)) : path ? 0 : random.int(0, group.length)
      deal.set(key, random.coin() ? [slots[other], slots[i]] : [slots[i], slots[other]])
    }
  }
  return deal
}

/** A pair under which a rehash fails in turn: early, late or anywhere, and now and then only for want of kicks. */
export function badDeal(random: Random, keys: bigint[], size: number, maxKicks: number): Deal {
  if (keys.length > maxKicks && random.int(0, 3) === 0) return solvableDeal(random, keys, size, keys.length)
  const deal = solvableDeal(random, keys, size, maxKicks >> 1)
  const count = Math.min(keys.length, random.int(2, 3))
  const victims = random.pick([keys.slice(0, count), keys.slice(-count), random.shuffled(keys).slice(0, count)])
  const [first, second] = random.shuffled(range(size))
  for (const key of victims) deal.set(key, [first, count === 3 ? second : first])
  return deal
}
