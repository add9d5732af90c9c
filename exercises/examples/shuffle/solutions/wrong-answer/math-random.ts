// Takes its randomness from elsewhere. fails: unfair
export function shuffle(items: number[], rng: Rng): number[] {
  for (let last = items.length - 1; last > 0; last--) {
    const other = Math.floor(Math.random() * (last + 1))
    ;[items[last], items[other]] = [items[other], items[last]]
  }
  return items
}
