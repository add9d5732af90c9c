// Looks for a repeated key only in the leaf. fails: twice
import { ABNode } from './ab-node'

function position(node: ABNode, key: number): number {
  let index = 0
  while (index < node.keys.length && node.keys[index] < key) index++
  return index
}

export class ABTree {
  root = new ABNode()
  private readonly b: number

  constructor(a: number, b: number) {
    this.b = b
  }

  private split(parent: ABNode, index: number): void {
    const left = parent.children[index]
    const middle = left.keys.length >> 1
    const right = new ABNode()
    right.keys = left.keys.splice(middle + 1)
    right.children = left.children.splice(middle + 1)
    parent.keys.splice(index, 0, left.keys.pop()!)
    parent.children.splice(index + 1, 0, right)
  }

  private insertUnder(node: ABNode, key: number): void {
    const index = position(node, key)
    if (node.children.length === 0 && node.keys[index] === key) return
    if (node.children.length === 0) {
      node.keys.splice(index, 0, key)
      return
    }
    this.insertUnder(node.children[index], key)
    if (node.children[index].keys.length === this.b) this.split(node, index)
  }

  insert(key: number): void {
    this.insertUnder(this.root, key)
    if (this.root.keys.length < this.b) return
    const root = new ABNode()
    root.children.push(this.root)
    this.root = root
    this.split(root, 0)
  }

  contains(key: number): boolean {
    let node = this.root
    while (node) {
      const index = position(node, key)
      if (node.keys[index] === key) return true
      node = node.children[index]
    }
    return false
  }
}
