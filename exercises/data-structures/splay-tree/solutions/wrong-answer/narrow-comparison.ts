// Compares keys by a difference of 32 bits. fails: outOfOrder
import { Node } from './tree-node'

export class SplayTree {
  root: Node | null = null

  private rotate(node: Node): void {
    const parent = node.parent!
    const grandparent = parent.parent
    let middle: Node | null
    if (parent.left === node) {
      middle = parent.left = node.right
      node.right = parent
    } else {
      middle = parent.right = node.left
      node.left = parent
    }
    if (middle) middle.parent = parent
    parent.parent = node
    node.parent = grandparent
    if (!grandparent) this.root = node
    else if (grandparent.left === parent) grandparent.left = node
    else grandparent.right = node
  }

  private splay(node: Node): void {
    while (node.parent) {
      const parent = node.parent
      if (parent.parent) this.rotate((parent.left === node) === (parent.parent.left === parent) ? parent : node)
      this.rotate(node)
    }
  }

  /** The node with this key, or else the last one on the way to it. */
  private find(key: number): Node | null {
    let node = this.root
    while (node && node.key !== key) {
      const next = ((key - node.key) | 0) < 0 ? node.left : node.right
      if (!next) break
      node = next
    }
    return node
  }

  insert(key: number): void {
    const last = this.find(key)
    if (last?.key === key) return this.splay(last)
    const node = new Node(key)
    node.parent = last
    if (!last) this.root = node
    else if (((key - last.key) | 0) < 0) last.left = node
    else last.right = node
    this.splay(node)
  }

  contains(key: number): boolean {
    const last = this.find(key)
    if (last) this.splay(last)
    return last?.key === key
  }

  remove(key: number): void {
    if (!this.contains(key)) return
    const { left, right } = this.root!
    this.root = left ?? right
    if (this.root) this.root.parent = null
    if (!left || !right) return
    this.contains(key)
    this.root!.right = right
    right.parent = this.root
  }
}
