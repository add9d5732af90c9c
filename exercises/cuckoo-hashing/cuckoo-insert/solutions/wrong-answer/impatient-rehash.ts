// Allows fewer kicks during a rehash. fails: redrewAgain
export function contains(slots: Slots, pair: Pair, key: bigint): boolean {
  return slots.get(pair.h1(key)) === key || slots.get(pair.h2(key)) === key
}

export function remove(slots: Slots, pair: Pair, key: bigint): void {
  for (const index of [pair.h1(key), pair.h2(key)]) {
    if (slots.get(index) === key) slots.set(index, null)
  }
}

/** Returns the key that is left in hand, or null when all have a slot. */
function place(slots: Slots, pair: Pair, key: bigint, maxKicks: number): bigint | null {
  let index = pair.h1(key)
  for (let kicks = 0; kicks < maxKicks; kicks++) {
    const evicted = slots.get(index)
    slots.set(index, key)
    if (evicted === null) return null
    key = evicted
    index = pair.h1(key) === index ? pair.h2(key) : pair.h1(key)
  }
  return key
}

function takeAll(slots: Slots): bigint[] {
  const keys: bigint[] = []
  for (let index = 0; index < slots.size; index++) {
    const key = slots.get(index)
    if (key !== null) keys.push(key)
    slots.set(index, null)
  }
  return keys
}

export function insert(slots: Slots, pair: Pair, key: bigint, maxKicks: number): void {
  if (contains(slots, pair, key)) return
  const inHand = place(slots, pair, key, maxKicks)
  if (inHand === null) return
  const keys = [...takeAll(slots), inHand]
  for (;;) {
    pair.redraw()
    if (keys.every((each) => place(slots, pair, each, maxKicks - 2) === null)) return
    takeAll(slots)
  }
}
