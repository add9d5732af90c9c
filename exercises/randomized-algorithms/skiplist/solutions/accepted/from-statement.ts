// The last node before x on each level, from level 0 up.
function before(nodes: Nodes, x: bigint): number[] {
  const path: number[] = []
  let at = nodes.head
  for (let level = nodes.height(at); level >= 0; level--) {
    while (nodes.next(at, level) !== null && nodes.key(nodes.next(at, level)!) < x) at = nodes.next(at, level)!
    path.unshift(at)
  }
  return path
}

function find(nodes: Nodes, x: bigint): number | undefined {
  const node = nodes.next(before(nodes, x)[0], 0)
  return node !== null && nodes.key(node) === x ? node : undefined
}

export const search = (nodes: Nodes, x: bigint): boolean => find(nodes, x) !== undefined

export function insert(nodes: Nodes, x: bigint, rng: Rng): void {
  // Eight tosses at a time: the height is the number of leading zeros.
  let height = 0
  let byte: number
  while ((byte = Number(rng.below(256n))) === 0) height += 8
  height += Math.clz32(byte) - 24
  if (search(nodes, x)) return
  const path = before(nodes, x)
  const node = nodes.create(x, height)
  for (let level = height; level >= 0; level--) {
    const left = path[level] ?? nodes.head
    nodes.link(node, level, nodes.next(left, level))
    nodes.link(left, level, node)
  }
}

export function remove(nodes: Nodes, x: bigint): void {
  const node = find(nodes, x)
  before(nodes, x).forEach((left, level) => {
    if (node === undefined || nodes.next(left, level) !== node) return
    nodes.link(left, level, nodes.next(node, level))
    nodes.link(node, level, null)
  })
}
