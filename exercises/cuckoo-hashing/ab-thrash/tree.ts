interface Node {
  keys: number[]
  /** Empty in a leaf. */
  children: Node[]
}

/** Where the key is in the node, or else the child that would hold it. */
function placeOf({ keys }: Node, key: number): number {
  const index = keys.findIndex((other) => other >= key)
  return index < 0 ? keys.length : index
}

/** The statement's (a, b)-tree. `insert` takes an absent key, and `delete` a present one. */
export class Tree {
  private root: Node = { keys: [], children: [] }
  size = 0
  /** Splits and merges so far. */
  cost = 0

  constructor(
    readonly a: number,
    readonly b: number,
  ) {}

  has(key: number, node: Node = this.root): boolean {
    const i = placeOf(node, key)
    return node.keys[i] === key || (node.children.length > 0 && this.has(key, node.children[i]))
  }

  insert(key: number): void {
    const top: Node = { keys: [], children: [this.root] }
    this.insertBelow(top, key)
    if (top.keys.length > 0) this.root = top
    this.size++
  }

  delete(key: number): void {
    this.deleteFrom(this.root, key)
    if (this.root.keys.length === 0) this.root = this.root.children[0] ?? this.root
    this.size--
  }

  /** The keys of each node, level by level from the root. */
  levels(): number[][][] {
    const levels: number[][][] = []
    for (let nodes = [this.root]; nodes.length > 0; nodes = nodes.flatMap((node) => node.children)) {
      levels.push(nodes.map((node) => [...node.keys]))
    }
    return levels
  }

  private insertBelow(parent: Node, key: number): void {
    const i = placeOf(parent, key)
    const node = parent.children[i]
    if (node.children.length > 0) this.insertBelow(node, key)
    else node.keys.splice(placeOf(node, key), 0, key)
    if (node.keys.length < this.b) return
    const [middle, ...keys] = node.keys.splice(this.a - 1)
    parent.keys.splice(i, 0, middle)
    parent.children.splice(i + 1, 0, { keys, children: node.children.splice(this.a) })
    this.cost++
  }

  private deleteFrom(node: Node, key: number): void {
    let i = placeOf(node, key)
    if (node.children.length === 0) {
      node.keys.splice(i, 1)
      return
    }
    if (node.keys[i] === key) {
      let leaf = node.children[++i]
      while (leaf.children.length > 0) leaf = leaf.children[0]
      key = node.keys[i - 1] = leaf.keys[0]
    }
    this.deleteFrom(node.children[i], key)
    if (node.children[i].keys.length < this.a - 1) this.refill(node, i)
  }

  private refill(parent: Node, child: number): void {
    const i = Math.max(0, child - 1)
    const [left, right] = parent.children.slice(i, i + 2)
    const keys = [...left.keys, parent.keys[i], ...right.keys]
    const children = [...left.children, ...right.children]
    if (keys.length === 2 * this.a - 2) {
      parent.keys.splice(i, 1)
      parent.children.splice(i, 2, { keys, children })
      this.cost++
      return
    }
    const cut = left.keys.length + (child === 0 ? 1 : -1)
    parent.keys[i] = keys[cut]
    parent.children[i] = { keys: keys.slice(0, cut), children: children.slice(0, cut + 1) }
    parent.children[i + 1] = { keys: keys.slice(cut + 1), children: children.slice(cut + 1) }
  }
}
