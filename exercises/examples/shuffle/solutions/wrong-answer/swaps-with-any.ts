// Swaps each item with any of all. fails: unfair
export function shuffle(items: number[], rng: Rng): number[] {
  for (let last = items.length - 1; last >= 0; last--) {
    const other = Number(rng.below(BigInt(items.length)))
    ;[items[last], items[other]] = [items[other], items[last]]
  }
  return items
}
