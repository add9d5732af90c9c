// Takes all choices from one 64-bit number. fails: kit.drawTooNarrow
export function shuffle(items: number[], rng: Rng): number[] {
  let word = rng.below(2n ** 64n)
  for (let last = items.length - 1; last > 0; last--) {
    const other = Number(word % BigInt(last + 1))
    word /= BigInt(last + 1)
    ;[items[last], items[other]] = [items[other], items[last]]
  }
  return items
}
