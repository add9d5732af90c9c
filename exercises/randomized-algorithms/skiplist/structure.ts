import type { MessageKey } from './messages'
import type { Judge, Node, NodeStore } from './nodes'

/** Fails unless the store is a skip list of the nodes in `kept` and, with `added`, of one new node with that key. */
export function expectSkipList(t: Judge, store: NodeStore, kept: Node[], added?: bigint): Node | undefined {
  const fail = (key: MessageKey, node: Node, level: number, next?: bigint): never =>
    t.fail(key, { key: node.key, height: node.height, level, next }, { views: () => store.draw({ node, level }) })

  const walk = (level: number): Set<Node> => {
    const nodes = new Set<Node>()
    for (let node = store.front.links.get(level); node; node = node.links.get(level)) {
      const next = node.links.get(level)
      if (level === 0 && next !== node && next?.key === node.key) fail('duplicate', node, level)
      if (next && next.key <= node.key) fail('unsorted', node, level, next.key)
      nodes.add(node)
    }
    return nodes
  }

  let below = walk(0)
  for (const node of kept) if (!below.has(node)) fail('lost', node, 0)
  const old = new Set(kept)
  const fresh = [...below].filter((node) => !old.has(node))
  for (const node of fresh) if (node.key !== added) fail('stray', node, 0)
  if (added !== undefined && fresh.length === 0) t.fail('notInserted', { key: added })

  const { top } = store
  for (let level = 1; level <= top + 1; level++) {
    const nodes = walk(level)
    for (const node of nodes) if (!below.has(node)) fail('notSublist', node, level)
    for (const node of below) if (node.height >= level && !nodes.has(node)) fail('gap', node, level)
    below = nodes
  }
  return fresh[0]
}
