import { CuckooTable } from './submission'

/** Changes the slots behind the table's back, and returns whether `contains` finds a moved key and a planted one. */
export function containsAfterTampering(keys: number[], rng: unknown): [boolean, boolean] {
  const table = new CuckooTable(rng)
  for (const key of keys) table.insert(key)
  const slots: (number | null)[] = table.slots
  const slotsOf = (key: number): number[] => [table.h1.slot(key, slots.length), table.h2.slot(key, slots.length)]

  const [moved] = keys
  const foreign = slots.findIndex((held, slot) => held === null && !slotsOf(moved).includes(slot))
  slots[slots.indexOf(moved)] = null
  slots[foreign] = moved
  const findsMoved = Boolean(table.contains(moved))
  slots[foreign] = null

  // The slot of the moved key is free now, so the search ends.
  for (let planted = 0; ; planted++) {
    const free = slotsOf(planted).find((slot) => slots[slot] === null)
    if (free === undefined || keys.includes(planted)) continue
    slots[free] = planted
    return [findsMoved, Boolean(table.contains(planted))]
  }
}
