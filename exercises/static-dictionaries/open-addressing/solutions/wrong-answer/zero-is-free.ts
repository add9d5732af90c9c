// Takes the key 0 for a tombstone when it inserts.
// fails: overwritten
type Scheme = 'linear' | 'quadratic' | 'double'

const TOMBSTONE = -1n

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b)
}

export function probes(scheme: Scheme, m: number, key: bigint): number[] {
  const size = BigInt(m)
  const start = Number(key % size)
  let step = 1
  if (scheme === 'double') {
    step += Number((key / size) % size)
    while (gcd(step, m) !== 1) step++
  }
  const order: number[] = []
  for (let i = 0; i < m; i++) order.push((start + (scheme === 'quadratic' ? (i * (i + 1)) / 2 : i * step)) % m)
  return order
}

function search(slots: Slots, scheme: Scheme, key: bigint): { found: number | null; free: number | null } {
  let free: number | null = null
  for (const slot of probes(scheme, slots.size, key)) {
    const content = slots.get(slot)
    if (content === key) return { found: slot, free }
    if (!content || content === TOMBSTONE) free ??= slot
    if (content === null) break
  }
  return { found: null, free }
}

export function contains(slots: Slots, scheme: Scheme, key: bigint): boolean {
  return search(slots, scheme, key).found !== null
}

export function insert(slots: Slots, scheme: Scheme, key: bigint): boolean {
  const { found, free } = search(slots, scheme, key)
  if (found !== null) return true
  if (free === null) return false
  slots.set(free, key)
  return true
}

export function remove(slots: Slots, scheme: Scheme, key: bigint): void {
  const { found } = search(slots, scheme, key)
  if (found !== null) slots.set(found, TOMBSTONE)
}
