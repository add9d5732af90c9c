// Rehashes by calling itself, and walks as far as the budget allows.
export function contains(slots: Slots, pair: Pair, key: bigint): boolean {
  return slots.get(pair.h1(key)) === key || slots.get(pair.h2(key)) === key
}

export function remove(slots: Slots, pair: Pair, key: bigint): void {
  for (const index of [pair.h1(key), pair.h2(key)]) {
    if (slots.get(index) === key) slots.set(index, null)
  }
}

export function insert(slots: Slots, pair: Pair, key: bigint, maxKicks: number): void {
  if (contains(slots, pair, key)) return
  let hand: bigint | null = key
  let index = slots.get(pair.h1(key)) === null ? pair.h1(key) : pair.h2(key)
  for (let writes = 0; writes < 2 * maxKicks; writes++) {
    const tenant: bigint | null = slots.get(index)
    slots.set(index, hand)
    if (tenant === null) return
    hand = tenant
    index = pair.h1(hand) ^ pair.h2(hand) ^ index
  }
  pair.redraw()
  const waiting = [hand]
  for (let i = slots.size - 1; i >= 0; i--) {
    const tenant = slots.get(i)
    if (tenant === null) continue
    waiting.push(tenant)
    slots.set(i, null)
  }
  for (const each of waiting) insert(slots, pair, each, maxKicks)
}
