import { Node } from './tree-node'

export class SplayTree {
  root: Node | null = null

  /** Lifts a node over its parent. */
  private rotate(node: Node): void {
    throw new Error('not written yet')
  }

  /** Lifts a node to the root. */
  private splay(node: Node): void {
    throw new Error('not written yet')
  }

  /** Adds the key, unless it is there. */
  insert(key: number): void {
    throw new Error('not written yet')
  }

  /** Says whether the key is there. */
  contains(key: number): boolean {
    throw new Error('not written yet')
  }

  /** Takes the key out, if it is there. */
  remove(key: number): void {
    throw new Error('not written yet')
  }
}
