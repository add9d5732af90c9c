import { ABNode } from './ab-node'

export class ABTree {
  root: ABNode = new ABNode()
  private readonly a: number
  private readonly b: number

  constructor(a: number, b: number) {
    this.a = a
    this.b = b
  }

  /** Adds the key, unless it is there. */
  insert(key: number): void {
    throw new Error('not written yet')
  }

  /** Says whether the key is there. */
  contains(key: number): boolean {
    throw new Error('not written yet')
  }
}
