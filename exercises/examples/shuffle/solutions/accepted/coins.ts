// Lets a coin send each item to the front or to the back, and shuffles both parts.
export function shuffle(items: number[], rng: Rng): number[] {
  if (items.length < 2) return items
  const parts: number[][] = [[], []]
  for (const item of items) parts[Number(rng.coin())].push(item)
  return parts.flatMap((part) => shuffle(part, rng))
}
