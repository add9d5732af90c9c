export function findGood(p: bigint, isGood: (c: bigint) => boolean, rng: Rng): bigint {
  const bits = (p - 1n).toString(2).length
  for (;;) {
    const c = BigInt('0b' + Array.from({ length: bits }, () => +rng.coin()).join(''))
    if (c > 0n && c < p && isGood(c)) return c
  }
}

export function expectedTries([wins, all]: [bigint, bigint], cap: number): [bigint, bigint] {
  if (wins === 0n) return [BigInt(cap), 1n]
  const k = BigInt(cap)
  return [(all ** k - (all - wins) ** k) * all, all ** k * wins]
}

export function triesNeeded([wins, all]: [bigint, bigint], [top, bottom]: [bigint, bigint]): number {
  let k = 0n
  while ((all - wins) ** k * bottom > top * all ** k) k++
  return Number(k)
}
