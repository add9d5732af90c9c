// Recurses down the chain, and inserts at its end.
const has = (chains, node, key) => !!node && (chains.key(node) === key || has(chains, chains.next(node), key))

function added(chains, node, key) {
  if (!node) return chains.create(key)
  if (chains.key(node) !== key) chains.setNext(node, added(chains, chains.next(node), key))
  return node
}

function without(chains, node, key) {
  if (!node) return null
  if (chains.key(node) === key) return chains.next(node)
  chains.setNext(node, without(chains, chains.next(node), key))
  return node
}

export const contains = (chains, h, key) => has(chains, chains.head(h(key)), key)
export const insert = (chains, h, key) => chains.setHead(h(key), added(chains, chains.head(h(key)), key))
export const remove = (chains, h, key) => chains.setHead(h(key), without(chains, chains.head(h(key)), key))
