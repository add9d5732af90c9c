// From the height 8 on, a tower needs two heads to grow.
// fails: biased
/** The last node before x on each level, and the node of x if there is one. */
function locate(nodes: Nodes, x: bigint): { before: number[]; found: number | null } {
  const before: number[] = []
  let node = nodes.head
  for (let level = nodes.height(node); level >= 0; level--) {
    for (let next = nodes.next(node, level); next !== null && nodes.key(next) < x; next = nodes.next(node, level)) {
      node = next
    }
    before[level] = node
  }
  const next = nodes.next(node, 0)
  return { before, found: next !== null && nodes.key(next) === x ? next : null }
}

export function search(nodes: Nodes, x: bigint): boolean {
  return locate(nodes, x).found !== null
}

export function insert(nodes: Nodes, x: bigint, rng: Rng): void {
  const { before, found } = locate(nodes, x)
  if (found !== null) return
  let height = 0
  while (rng.coin() && (height < 8 || rng.coin())) height++
  const node = nodes.create(x, height)
  for (let level = 0; level <= height; level++) {
    const previous = before[level] ?? nodes.head
    nodes.link(node, level, nodes.next(previous, level))
    nodes.link(previous, level, node)
  }
}

export function remove(nodes: Nodes, x: bigint): void {
  const { before, found } = locate(nodes, x)
  if (found === null) return
  for (let level = nodes.height(found); level >= 0; level--) nodes.link(before[level], level, nodes.next(found, level))
}
