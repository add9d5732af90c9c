// Draws bit by bit, adds the series without reducing it, and searches for the cap by halving.
type Ratio = [bigint, bigint]

export function findGood(p: bigint, isGood: (c: bigint) => boolean, rng: Rng) {
  let c: bigint
  do {
    c = 0n
    for (let reach = 1n; reach < p; reach *= 2n) if (rng.coin()) c += reach
  } while (c === 0n || c >= p || !isGood(c))
  return c
}

export function expectedTries([a, b]: Ratio, cap: number) {
  let [top, bottom] = [0n, 1n]
  for (let i = 0n; i < cap; i++) [top, bottom] = [top * b ** i + (b - a) ** i * bottom, bottom * b ** i]
  return [top, bottom]
}

export function triesNeeded([a, b]: Ratio, [top, bottom]: Ratio) {
  let [few, enough] = [-1n, 128n]
  while (enough - few > 1n) {
    const k = (few + enough) / 2n
    if ((b - a) ** k * bottom <= top * b ** k) enough = k
    else few = k
  }
  return enough
}
