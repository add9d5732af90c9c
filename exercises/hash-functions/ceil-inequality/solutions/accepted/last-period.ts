// Asks about the last period, and moves each failure back to the first.
export function certify(p: bigint, n: bigint): { k: bigint; r: bigint; slack: bigint } {
  const k = p % n === 0n ? p / n : p / n + 1n
  return { k, r: k * n - p, slack: p - 1n - n * (k - 1n) }
}

export function audit(claim: (p: bigint, n: bigint) => boolean, n: bigint, lo: bigint, hi: bigint): bigint | null {
  const failures: bigint[] = []
  for (let p = hi; p >= lo && p > hi - n; p--) {
    if (!claim(p, n)) failures.push(lo + ((p - lo) % n))
  }
  return failures.length === 0 ? null : failures.reduce((least, p) => (p < least ? p : least))
}
