export function shuffle(items: number[], rng: Rng): number[] {
  for (let last = items.length - 1; last > 0; last--) {
    const other = Number(rng.below(BigInt(last + 1)))
    ;[items[last], items[other]] = [items[other], items[last]]
  }
  return items
}
