/** A node of an (a, b)-tree. The keys under `children[i]` lie between `keys[i - 1]` and `keys[i]`. */
export class ABNode {
  keys: number[] = []
  /** Empty in a leaf. */
  children: ABNode[] = []
}
