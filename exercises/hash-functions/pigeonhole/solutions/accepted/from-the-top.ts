// Asks about the highest keys, sorts them by slot and looks for a run.
export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  const keys = Array.from({ length: n * (k - 1) + 1 }, (_, i) => universe - 1n - BigInt(i))
  if (n === 1 || k === 1) return keys
  const asked = keys.map((key) => ({ key, slot: h(key) })).sort((a, b) => a.slot - b.slot)
  const first = asked.findIndex(({ slot }, i) => asked[i + k - 1].slot === slot)
  return asked.slice(first, first + k).map(({ key }) => key)
}
