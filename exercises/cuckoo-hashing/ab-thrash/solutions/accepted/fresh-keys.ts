// Finds the size by counting keys along the right edge, then keeps replacing the smallest key by a new one.
export function thrash(a: number, n: number, count: number) {
  const edge = [0]
  let size = 0
  for (let key = 1; key <= n; key++) {
    for (let level = 0; ++edge[level] === 2 * a - 1; level++) {
      edge[level] = a - 1
      if (level + 1 < edge.length) continue
      edge.push(0)
      size = key
    }
  }
  const attack: ['insert' | 'delete', number][] = []
  for (let i = 0; attack.length < count; i++) attack.push(['delete', 0 - i], ['insert', -1 - i])
  return { setup: [...Array(size).keys()], attack: attack.slice(0, count) }
}
