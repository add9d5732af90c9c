import type { Label, Tone, TreeNode, TreeView } from '../picture'

/** More would be too small to read, and too large for a replay to keep at each step. */
const MAX_NODES = 31
const MAX_CHILDREN = 64
/** How far above a marked node the picture of a large tree begins. */
const LEVELS_ABOVE_MARK = 2

export interface TreeDrawing<Node> {
  label(node: Node): string
  /** From left to right. `null` is an empty place, as for the missing child of a binary node. */
  children(node: Node): (Node | null)[]
  /** If nodes have parent links. Those that are wrong get drawn. */
  parent?(node: Node): Node | null
  tone?(node: Node): Tone | false | undefined
}

/** Each node that the children lead to, with the node under which it is first met, level by level. */
function parentsFrom<Node>(root: Node, { children }: TreeDrawing<Node>): Map<Node, Node | null> {
  const parents = new Map<Node, Node | null>([[root, null]])
  for (const node of parents.keys()) {
    for (const child of children(node)) if (child && !parents.has(child)) parents.set(child, node)
  }
  return parents
}

/** The nodes to draw, the topmost first: the whole tree, or else the part around the first that is `bad`. */
function choose<Node>(parents: Map<Node, Node | null>, drawing: TreeDrawing<Node>): Node[] {
  const all = [...parents.keys()]
  if (all.length <= MAX_NODES) return all
  const path = [all.find((node) => drawing.tone?.(node) === 'bad') ?? all[0]]
  while (path.length <= LEVELS_ABOVE_MARK && parents.get(path[0])) path.unshift(parents.get(path[0])!)
  const chosen = new Set(path)
  for (const node of chosen) {
    for (const child of drawing.children(node)) {
      if (child && parents.get(child) === node && chosen.size < MAX_NODES) chosen.add(child)
    }
  }
  return [...chosen]
}

/** Draws nodes that should form a tree, and also when they do not: a cycle, a shared node, a wrong parent link. */
export function treeView<Node extends object>(title: Label, root: Node | null, drawing: TreeDrawing<Node>): TreeView {
  if (!root) return { kind: 'tree', title, nodes: [] }
  const parents = parentsFrom(root, drawing)
  const chosen = choose(parents, drawing)
  const places = new Map(chosen.map((node, index) => [node, index]))
  const nodes = chosen.map((node): TreeNode => {
    const tone = drawing.tone?.(node)
    return { label: drawing.label(node), ...(tone && { tone }), children: [] }
  })
  const placed = new Set([chosen[0]])

  chosen.forEach((node, index) => {
    const drawn = nodes[index]
    const children = drawing.children(node)
    let isCut = false
    for (const child of children.some(Boolean) ? children : []) {
      const isOwn = child !== null && parents.get(child) === node && !placed.has(child)
      const place = child ? places.get(child) : undefined
      if (isOwn) placed.add(child)
      if (isOwn && place !== undefined) {
        drawn.children.push(place)
        isCut = false
      } else if (isOwn || drawn.children.length >= MAX_CHILDREN) {
        // Of a wide node, one stub stands for a whole run of children.
        if (!isCut || children.length <= 2) drawn.children.push(nodes.push(stub()) - 1)
        isCut = true
      } else if (child) {
        drawn.children.push(nodes.push({ ...stub(), label: drawing.label(child), tone: 'bad', isRepeat: true }) - 1)
      } else drawn.children.push(null)
    }
    const parent = drawing.parent?.(node)
    if (parent !== undefined && parent !== parents.get(node)) {
      drawn.wrongParent = { label: parent && drawing.label(parent), node: parent ? places.get(parent) : undefined }
    }
  })
  return { kind: 'tree', title, nodes, ...(chosen[0] !== root && { isSubtree: true }) }
}

const stub = (): TreeNode => ({ label: '…', tone: 'muted', children: [] })
