// Empties the slot when the key comes first.
// fails: lostKey
export function contains(chains: Chains, h: (key: bigint) => number, key: bigint): boolean {
  for (let node = chains.head(h(key)); node !== null; node = chains.next(node)) {
    if (chains.key(node) === key) return true
  }
  return false
}

export function insert(chains: Chains, h: (key: bigint) => number, key: bigint): void {
  if (contains(chains, h, key)) return
  const node = chains.create(key)
  chains.setNext(node, chains.head(h(key)))
  chains.setHead(h(key), node)
}

export function remove(chains: Chains, h: (key: bigint) => number, key: bigint): void {
  let before: number | null = null
  let node = chains.head(h(key))
  while (node !== null && chains.key(node) !== key) {
    before = node
    node = chains.next(node)
  }
  if (node === null) return
  if (before === null) chains.setHead(h(key), null)
  else chains.setNext(before, chains.next(node))
}
