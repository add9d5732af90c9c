// Compares p with hi as doubles. fails: outsideRange
export function certify(p: bigint, n: bigint): { k: bigint; r: bigint; slack: bigint } {
  const k = (p + n - 1n) / n
  return { k, r: k * n - p, slack: p - 1n - n * (k - 1n) }
}

export function audit(claim: (p: bigint, n: bigint) => boolean, n: bigint, lo: bigint, hi: bigint): bigint | null {
  for (let p = lo; p < lo + n && Number(p) <= Number(hi); p++) if (!claim(p, n)) return p
  return null
}
