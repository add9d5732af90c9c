// Sorts with a coin for a comparison. fails: unfair
export function shuffle(items: number[], rng: Rng): number[] {
  return items.sort(() => (rng.coin() ? 1 : -1))
}
