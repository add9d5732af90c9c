export function certify(p: bigint, n: bigint) {
  const slack = (p - 1n) % n
  const r = n - 1n - slack
  return { slack, r, k: (p + r) / n }
}

// Asks about the last period of the range, and carries each failure back to the first.
export function audit(claim: (p: bigint, n: bigint) => boolean, n: bigint, lo: bigint, hi: bigint): bigint | null {
  let least: bigint | null = null
  for (let p = hi; p >= lo && p > hi - n; p--) {
    const first = lo + ((p - lo) % n)
    if (!claim(p, n) && (least === null || first < least)) least = first
  }
  return least
}
