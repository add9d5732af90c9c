export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  const asked = Array.from({ length: n * (k - 1) + 1 }, (_, i) => universe - 1n - BigInt(i))
    .map((key) => ({ key, slot: h(key) }))
    .sort((a, b) => a.slot - b.slot)
  const start = asked.findIndex(({ slot }, i) => asked[i + k - 1]?.slot === slot)
  return asked.slice(start, start + k).map(({ key }) => key)
}
