// Asks about a sample of the residues when there are many.
export function certify(p: bigint, n: bigint): { k: bigint; r: bigint; slack: bigint } {
  const k = (p + n - 1n) / n
  return { k, r: k * n - p, slack: p - 1n - n * (k - 1n) }
}

export function audit(claim: (p: bigint, n: bigint) => boolean, n: bigint, lo: bigint, hi: bigint): bigint | null {
  const stride = 1n + n / 1000n
  for (let p = lo; p <= hi && p < lo + n; p += stride) {
    if (!claim(p, n)) return p
  }
  return null
}
