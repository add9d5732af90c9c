// The union bound is right, but its gap never closes.
// fails: gapTooWide
export function constants(percent: number, low: number): [number, number] {
  const p = percent / 100
  return [Math.sqrt(2 * p), Math.sqrt(-2 * Math.log(1 - p)) + 1 / Math.sqrt(low)]
}
