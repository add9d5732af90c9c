export interface Axis {
  ticks: number[]
  /** From 0 at the axis's start to 1 at its end. */
  position(value: number): number
}

/** A linear axis takes in zero; both kinds end on round numbers. On a log axis, values must be positive. */
export function makeAxis(values: number[], log = false): Axis {
  const scale = log ? Math.log10 : (value: number): number => value
  const scaled = values.length > 0 ? values.map(scale) : [0]
  const least = Math.min(...scaled, log ? Infinity : 0)
  const most = Math.max(...scaled, log ? -Infinity : 0)
  const rough = (most - least || 1) / 5
  const unit = 10 ** Math.floor(Math.log10(rough))
  const stride = log ? Math.ceil(rough) : unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10)
  const first = Math.floor(least / stride)
  const count = Math.max(1, Math.ceil(most / stride) - first)
  const marks = Array.from({ length: count + 1 }, (_, index) => (first + index) * stride)
  return {
    ticks: marks.map((mark) => Number((log ? 10 ** mark : mark).toPrecision(12))),
    position: (value) => (scale(value) / stride - first) / count,
  }
}
