// Splays by recursion, on plain objects, and inserts by splitting at the root.
interface Cell { key: number; left: Cell | null; right: Cell | null; parent: Cell | null }
type Side = 'left' | 'right'
const other = (side: Side): Side => (side === 'left' ? 'right' : 'left')

function hang(above: Cell, side: Side, below: Cell | null): Cell {
  above[side] = below
  if (below) below.parent = above
  return above
}

function lift(top: Cell, side: Side): Cell {
  const child = top[side]!
  return hang(child, other(side), hang(top, side, child[other(side)]))
}

function splay(top: Cell, key: number): Cell {
  const side = key < top.key ? 'left' : 'right'
  const child = top[side]
  if (top.key === key || !child) return top
  const next = key < child.key ? 'left' : 'right'
  const grandchild = child[next]
  if (child.key === key || !grandchild) return lift(top, side)
  hang(child, next, splay(grandchild, key))
  return lift(next === side ? lift(top, side) : hang(top, side, lift(child, next)), side)
}

export class SplayTree {
  root: Cell | null = null

  #plant(root: Cell | null) {
    this.root = root
    if (root) root.parent = null
  }

  contains(key: number) {
    this.#plant(this.root && splay(this.root, key))
    return this.root?.key === key
  }

  insert(key: number) {
    if (this.contains(key)) return false
    const cell: Cell = { key, left: null, right: null, parent: null }
    const old = this.root
    if (old) {
      const side = key < old.key ? 'left' : 'right'
      hang(cell, side, old[side])
      hang(cell, other(side), hang(old, side, null))
    }
    this.#plant(cell)
    return true
  }

  remove(key: number) {
    if (!this.contains(key)) return
    const { left, right } = this.root!
    this.#plant(right ? hang(splay(right, key), 'left', left) : left)
  }
}
