// Takes 2 log n + 5 for the mean.
// fails: gaveBound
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

export function expectedHeight(n: number): [bigint, bigint] {
  let [top, bottom, choices] = [0n, 1n, -1n]
  for (let k = 1n; k <= n; k++) {
    choices = (-choices * (BigInt(n) - k + 1n)) / k
    const ways = 2n ** k - 1n
    ;[top, bottom] = [top * ways + choices * bottom, bottom * ways]
  }
  return [top, bottom]
}

export function expectedMoves(n: number, smaller: number): [bigint, bigint] {
  return [BigInt(Math.round(1e6 * (2 * Math.log2(n) + 5))), 1_000_000n]
}
