// Adds up the chance of stepping on each tower, which is also what that tower adds to the mean height.
type Ask<T> = (tower: number, level: number) => T

export function searchPath(keys: bigint[], heights: number[], x: bigint): ('right' | 'down')[] {
  const moves: ('right' | 'down')[] = []
  let tower = -1
  for (let level = Math.max(0, ...heights); level >= 0; level--) {
    for (let next = tower + 1; next < keys.length && keys[next] < x; next++) {
      if (heights[next] < level) continue
      moves.push('right')
      tower = next
    }
    if (level > 0) moves.push('down')
  }
  return moves
}

export function walkBack(start: number, top: number, goesUp: Ask<boolean>, leftOf: Ask<number>): ('left' | 'up')[] {
  const moves: ('left' | 'up')[] = []
  let [tower, level] = [start, 0]
  while (tower >= 0 || level < top) {
    const up = goesUp(tower, level)
    moves.push(up ? 'up' : 'left')
    if (up) level++
    else tower = leftOf(tower, level)
  }
  return moves
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b))

function add([a, b]: [bigint, bigint], [c, d]: [bigint, bigint]): [bigint, bigint] {
  const [top, bottom] = [a * d + c * b, b * d]
  const shared = gcd(top, bottom)
  return [top / shared, bottom / shared]
}

export function expectedHeight(n: number): [bigint, bigint] {
  let total: [bigint, bigint] = [0n, 1n]
  for (let between = 0n; between < n; between++) {
    let choices = 1n
    for (let k = 0n; k <= between; k++) {
      total = add(total, [choices, 2n ** (k + 1n) - 1n])
      choices = (-choices * (between - k)) / (k + 1n)
    }
  }
  return total
}

export function expectedMoves(n: number, smaller: number): [bigint, bigint] {
  const [[a, b], [c, d]] = [expectedHeight(n), expectedHeight(smaller)]
  return [a * d + c * b, b * d]
}
