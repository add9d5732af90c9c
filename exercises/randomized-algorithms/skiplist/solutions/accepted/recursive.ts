// Links as the recursion unwinds, and reads the coins off 64-bit words.
function visit(nodes: Nodes, x: bigint, node: number, level: number, act: (node: number, level: number) => void): void {
  const next = nodes.next(node, level)
  if (next !== null && nodes.key(next) < x) return visit(nodes, x, next, level, act)
  if (level > 0) visit(nodes, x, node, level - 1, act)
  act(node, level)
}

function drawHeight(rng: Rng): number {
  const word = rng.below(2n ** 64n)
  return word === 0n ? 64 + drawHeight(rng) : 64 - word.toString(2).length
}

function holdsNext(nodes: Nodes, x: bigint, node: number, level: number): boolean {
  const next = nodes.next(node, level)
  return next !== null && nodes.key(next) === x
}

export function search(nodes: Nodes, x: bigint): boolean {
  let found = false
  visit(nodes, x, nodes.head, nodes.height(nodes.head), (node, level) => (found ||= holdsNext(nodes, x, node, level)))
  return found
}

export function insert(nodes: Nodes, x: bigint, rng: Rng): void {
  const height = drawHeight(rng)
  const created = nodes.create(x, height)
  if (search(nodes, x)) return
  const last: number[] = Array(height + 1).fill(nodes.head)
  visit(nodes, x, nodes.head, nodes.height(nodes.head), (node, level) => (last[level] = node))
  last.slice(0, height + 1).forEach((node, level) => {
    nodes.link(created, level, nodes.next(node, level))
    nodes.link(node, level, created)
  })
}

export function remove(nodes: Nodes, x: bigint): void {
  visit(nodes, x, nodes.head, nodes.height(nodes.head), (node, level) => {
    if (holdsNext(nodes, x, node, level)) nodes.link(node, level, nodes.next(nodes.next(node, level)!, level))
  })
}
