import { TabulationHash } from './tabulation-hash'

export class CuckooTable {
  slots: (number | null)[] = new Array(8).fill(null)
  h1: TabulationHash
  h2: TabulationHash
  private readonly rng: Rng

  constructor(rng: Rng) {
    this.rng = rng
    this.h1 = new TabulationHash(rng)
    this.h2 = new TabulationHash(rng)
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
