// Finds r first, and scans one period from its end.
export function certify(p: bigint, n: bigint): { k: bigint; r: bigint; slack: bigint } {
  const r = (n - (p % n)) % n
  return { slack: n - 1n - r, r, k: (p + r) / n }
}

export function audit(claim: (p: bigint, n: bigint) => boolean, n: bigint, lo: bigint, hi: bigint): bigint | null {
  let least: bigint | null = null
  for (let p = hi < lo + n ? hi : lo + n - 1n; p >= lo; p--) {
    if (!claim(p, n)) least = p
  }
  return least
}
