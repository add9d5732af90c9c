import { cell, gcd, type Label, type View } from 'pigeonhole/kit'
import { collidingMembers, residues } from '../affine'

/** A family of hash functions into m slots, on the keys from `low` to `high`. */
export interface Family {
  m: bigint
  low: bigint
  high: bigint
  members: bigint
  colliding(x: bigint, y: bigint): bigint
  /** Nothing, where the family is too large to draw. */
  draw(title: Label, x: bigint, y: bigint): View[]
}

/** No promise of the statement needs a larger factor, and an input that a student types may be a 64-bit prime. */
const MAX_FACTOR = 1000n

export function leastFactor(n: bigint, limit: bigint): bigint | null {
  for (let factor = 2n; factor <= limit && factor <= n && factor <= MAX_FACTOR; factor++)
    if (n % factor === 0n) return factor
  return null
}

/** For a family with one parameter, from 1 to end - 1: the slots of both keys under each member. */
function slotRows(end: bigint, hash: (parameter: bigint, key: bigint) => bigint): Family['draw'] {
  return (title, x, y) => {
    if (end > 24n) return []
    const parameters = residues(end).slice(1)
    const rows = [x, y].map((key) => ({
      label: `h(${key})`,
      cells: parameters.map((c) => cell(hash(c, key), hash(c, x) === hash(c, y) && 'good')),
    }))
    return [{ kind: 'table', title, columns: parameters.map(String), rows }]
  }
}

/** cx mod m, for c from 1 to m - 1. */
export function multiples(m: bigint, low: bigint, high: bigint): Family {
  const draw = slotRows(m, (c, key) => (c * key) % m)
  return { m, low, high, members: m - 1n, colliding: (x, y) => gcd(x - y, m) - 1n, draw }
}

/** ((ax + b) mod q) mod m, where q need be neither prime nor above the keys. */
export function affine(q: bigint, m: bigint, low: bigint, high: bigint): Family {
  const draw: Family['draw'] = (title, x, y) => {
    if (q > 16n) return []
    const [as, bs] = [residues(q).slice(1), residues(q)]
    const collides = (a: bigint, b: bigint): number => Number(((a * x + b) % q) % m === ((a * y + b) % q) % m)
    const cells = as.map((a) => bs.map((b) => ({ value: collides(a, b), text: `${collides(a, b)}` })))
    const axis = (label: string, values: bigint[]) => ({ label, ticks: values.map(String) })
    return [{ kind: 'heatmap', title, x: axis('b', bs), y: axis('a', as), cells }]
  }
  return { m, low, high, members: q * (q - 1n), colliding: (x, y) => collidingMembers(q, m, x, y), draw }
}

/** (ax mod p) mod m, for a from 1 to p - 1. Its collisions are counted one by one, so p has to be small. */
export function noOffset(p: bigint, m: bigint): Family {
  const colliding = (x: bigint, y: bigint): bigint => {
    const [modulus, slots, first, second] = [p, m, x, y].map(Number)
    let count = 0
    for (let a = 1; a < modulus; a++) if ((((a * first) % modulus) - ((a * second) % modulus)) % slots === 0) count++
    return BigInt(count)
  }
  return { m, low: 0n, high: p - 1n, members: p - 1n, colliding, draw: slotRows(p, (a, key) => ((a * key) % p) % m) }
}
