export interface Axis {
  ticks: number[]
  /** From 0 at the axis's start to 1 at its end. */
  position(value: number): number
}

/** Over a few decades, the powers of ten alone would leave most of a log axis empty. */
function shortLogAxis(least: number, most: number): Axis {
  const decade = Math.floor(least)
  const marks = [0, 1, 2, 3, 4].flatMap((up) => [1, 2, 5].map((digit) => Number(`${digit}e${decade + up}`)))
  const first = marks.findLastIndex((mark) => Math.log10(mark) <= least)
  const last = marks.findIndex((mark, index) => index > first && Math.log10(mark) >= most)
  const [low, high] = [marks[first], marks[last]]
  return { ticks: marks.slice(first, last + 1), position: (value) => Math.log(value / low) / Math.log(high / low) }
}

/** A linear axis takes in zero; both kinds end on round numbers. On a log axis, values must be positive. */
export function makeAxis(values: number[], log = false): Axis {
  const scale = log ? Math.log10 : (value: number): number => value
  const scaled = values.length > 0 ? values.map(scale) : [0]
  const least = Math.min(...scaled, log ? Infinity : 0)
  const most = Math.max(...scaled, log ? -Infinity : 0)
  if (log && most - least < 2.5) return shortLogAxis(least, most)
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
