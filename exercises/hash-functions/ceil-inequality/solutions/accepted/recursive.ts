// Finds k by bisection, and audits by recursion, one level for each p.
export function certify(p: bigint, n: bigint): { k: bigint; r: bigint; slack: bigint } {
  let [short, k] = [0n, p]
  while (k - short > 1n) {
    const middle = (short + k) / 2n
    if (middle * n >= p) k = middle
    else short = middle
  }
  return { slack: p - 1n - n * short, r: k * n - p, k }
}

export function audit(claim: (p: bigint, n: bigint) => boolean, n: bigint, lo: bigint, hi: bigint): bigint | null {
  const from = (p: bigint): bigint | null => (p > hi || p === lo + n ? null : claim(p, n) ? from(p + 1n) : p)
  return from(lo)
}
