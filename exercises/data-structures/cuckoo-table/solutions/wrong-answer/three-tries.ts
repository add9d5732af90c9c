// Gives a rehash three tries, and then goes on without the keys that found no slot. fails: lostKey
import { TabulationHash } from './tabulation-hash'

export class CuckooTable {
  slots: (number | null)[] = []
  h1!: TabulationHash
  h2!: TabulationHash
  private count = 0

  constructor(private readonly rng: Rng) {
    this.rehash([], 8)
  }

  private slotsOf(key: number): number[] {
    return [this.h1.slot(key, this.slots.length), this.h2.slot(key, this.slots.length)]
  }

  /** Returns the key that is left without a slot, if any. */
  private place(key: number): number | null {
    let slot = -1
    for (let evictions = 6 * Math.log2(this.slots.length); evictions > 0; evictions--) {
      const [first, second] = this.slotsOf(key)
      slot = slot === first ? second : first
      const evicted = this.slots[slot]
      this.slots[slot] = key
      if (evicted === null) return null
      key = evicted
    }
    return key
  }

  private stored(): number[] {
    return this.slots.filter((key) => key !== null)
  }

  private rehash(keys: number[], size: number): void {
    for (let tries = 0; tries < 3; tries++) {
      this.h1 = new TabulationHash(this.rng)
      this.h2 = new TabulationHash(this.rng)
      this.slots = new Array(size).fill(null)
      if (keys.every((key) => this.place(key) === null)) return
    }
  }

  insert(key: number): void {
    if (this.contains(key)) return
    const size = this.slots.length
    if (++this.count > 0.4 * size) return this.rehash([...this.stored(), key], 2 * size)
    const homeless = this.place(key)
    if (homeless !== null) this.rehash([...this.stored(), homeless], size)
  }

  contains(key: number): boolean {
    return this.slotsOf(key).some((slot) => this.slots[slot] === key)
  }

  remove(key: number): void {
    const slot = this.slotsOf(key).find((slot) => this.slots[slot] === key)
    if (slot === undefined) return
    this.slots[slot] = null
    this.count--
  }
}
