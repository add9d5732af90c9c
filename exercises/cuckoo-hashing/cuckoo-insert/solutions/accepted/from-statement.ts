type Table = Pick<Slots, 'get' | 'set'>

// Scouts a way to an empty slot first, and only then moves the keys, from the far end.
function place(table: Table, pair: Pair, key: bigint, maxKicks: number): boolean {
  for (const start of [pair.h2(key), pair.h1(key)]) {
    const moves: [number, bigint][] = [[start, key]]
    for (let at = start; moves.length <= maxKicks;) {
      const occupant = table.get(at)
      if (occupant === null) {
        for (const [slot, mover] of moves.reverse()) table.set(slot, mover)
        return true
      }
      at = pair.h1(occupant) + pair.h2(occupant) - at
      moves.push([at, occupant])
    }
  }
  return false
}

export function insert(slots: Slots, pair: Pair, key: bigint, maxKicks: number): void {
  if (contains(slots, pair, key) || place(slots, pair, key, maxKicks)) return
  const keys = [key, ...Array.from({ length: slots.size }, (_, i) => slots.get(i))].filter((k) => k !== null)
  const draft = new Map<number, bigint | null>()
  const table: Table = { get: (i) => draft.get(i) ?? null, set: (i, k) => void draft.set(i, k) }
  do {
    pair.redraw()
    draft.clear()
  } while (!keys.every((k) => place(table, pair, k, maxKicks)))
  for (let i = 0; i < slots.size; i++) slots.set(i, table.get(i))
}

export function contains(slots: Slots, pair: Pair, key: bigint): boolean {
  return [pair.h1(key), pair.h2(key)].map((i) => slots.get(i)).includes(key)
}

export function remove(slots: Slots, pair: Pair, key: bigint): void {
  for (const i of [pair.h2(key), pair.h1(key)]) slots.set(i, slots.get(i) === key ? null : slots.get(i))
}
