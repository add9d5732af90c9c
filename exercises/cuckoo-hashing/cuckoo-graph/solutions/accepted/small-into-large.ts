// Moves the slots of the smaller component into the larger.
export function firstFailure(m: number, edges: [number, number][]): number {
  const homes = new Map<number, { slots: number[]; keys: number }>()
  const homeOf = (slot: number) => homes.get(slot) ?? homes.set(slot, { slots: [slot], keys: 0 }).get(slot)!
  return edges.findIndex((edge) => {
    const [small, large] = edge.map(homeOf).sort((x, y) => x.slots.length - y.slots.length)
    if (small !== large) {
      for (const slot of small.slots) {
        homes.set(slot, large)
        large.slots.push(slot)
      }
      large.keys += small.keys
    }
    return ++large.keys > large.slots.length
  })
}
