// Finds a path to a free slot before it moves anything.
export function contains(slots: Slots, pair: Pair, key: bigint): boolean {
  return slots.get(pair.h1(key)) === key || slots.get(pair.h2(key)) === key
}

export function remove(slots: Slots, pair: Pair, key: bigint): void {
  for (const index of [pair.h1(key), pair.h2(key)]) {
    if (slots.get(index) === key) slots.set(index, null)
  }
}

/** The slots from `index` to the first free one, if that is near. */
function pathToFree(slots: Slots, pair: Pair, index: number, most: number): number[] | null {
  const path = [index]
  while (path.length <= most) {
    const tenant = slots.get(index)
    if (tenant === null) return path
    index = pair.h1(tenant) + pair.h2(tenant) - index
    path.push(index)
  }
  return null
}

function place(slots: Slots, pair: Pair, key: bigint, maxKicks: number): boolean {
  const path = pathToFree(slots, pair, pair.h2(key), maxKicks) ?? pathToFree(slots, pair, pair.h1(key), maxKicks)
  if (!path) return false
  for (let i = path.length - 1; i > 0; i--) slots.set(path[i], slots.get(path[i - 1]))
  slots.set(path[0], key)
  return true
}

export function insert(slots: Slots, pair: Pair, key: bigint, maxKicks: number): void {
  if (contains(slots, pair, key) || place(slots, pair, key, maxKicks)) return
  const cells = Array.from({ length: slots.size }, (_, index) => slots.get(index))
  const keys = [key, ...cells.filter((cell) => cell !== null)]
  do {
    pair.redraw()
    cells.forEach((_, index) => slots.set(index, null))
  } while (!keys.every((each) => place(slots, pair, each, maxKicks)))
}
