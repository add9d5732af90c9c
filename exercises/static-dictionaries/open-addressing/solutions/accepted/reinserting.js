// Works each probe out anew. Under linear probing it removes by inserting the rest of the cluster again.
function probe(scheme, m, key, i) {
  const gcd = (a, b) => (b ? gcd(b, a % b) : a)
  const size = BigInt(m)
  let offset = scheme === 'quadratic' ? (i * i + i) / 2 : i
  if (scheme === 'double') {
    let step = Number((key / size) % size) + 1
    while (gcd(m, step) > 1) step++
    offset *= step
  }
  return Number((key + BigInt(offset)) % size)
}

export const probes = (scheme, m, key) => Array.from({ length: m }, (_, i) => probe(scheme, m, key, i))

function find(slots, scheme, key, wanted, i = 0) {
  if (i === slots.size) return -1
  const slot = probe(scheme, slots.size, key, i)
  if (wanted.includes(slots.get(slot))) return slot
  return slots.get(slot) === null ? -1 : find(slots, scheme, key, wanted, i + 1)
}

export const contains = (slots, scheme, key) => find(slots, scheme, key, [key]) >= 0

export function insert(slots, scheme, key) {
  if (contains(slots, scheme, key)) return true
  const slot = find(slots, scheme, key, [null, -1n])
  if (slot >= 0) slots.set(slot, key)
  return slot >= 0
}

export function remove(slots, scheme, key) {
  const slot = find(slots, scheme, key, [key])
  if (slot < 0) return
  if (scheme !== 'linear') return slots.set(slot, -1)
  const rest = []
  for (let i = slot; slots.get(i) !== null; i = (i + 1) % slots.size) {
    rest.push(slots.get(i))
    slots.set(i, null)
  }
  for (const other of rest) {
    if (other === key || other === -1n) continue
    // Slots before the removed key's start are off its path, but none of them was emptied.
    const emptied = rest.map((_, i) => (slot + i) % slots.size)
    slots.set(probes(scheme, slots.size, other).find((i) => emptied.includes(i) && slots.get(i) === null), other)
  }
}
