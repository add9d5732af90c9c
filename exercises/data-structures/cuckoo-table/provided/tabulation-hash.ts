const MODULUS = 2 ** 31 - 1
const MULTIPLIER = 48271

/** A random hash function for keys of 32 bits. Each of a key's eight groups of four bits has a table of its own. */
export class TabulationHash {
  /** The tables follow from it. */
  readonly seed: number
  private readonly tables: number[] = []

  /** Draws a new function. */
  constructor(rng: { below(n: bigint): bigint }) {
    this.seed = Number(rng.below(BigInt(MODULUS)))
    for (let i = 0, entry = this.seed; i < 8 * 16; i++) this.tables.push((entry = (entry * MULTIPLIER) % MODULUS))
  }

  /** The key's slot in a table of `size` slots. */
  slot(key: number, size: number): number {
    let hash = 0
    for (let group = 0; group < 8; group++) hash ^= this.tables[16 * group + ((key >>> (4 * group)) & 15)]
    return hash % size
  }
}
