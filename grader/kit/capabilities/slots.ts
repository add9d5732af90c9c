import { z } from 'zod'
import { capability, fn } from '../signature'
import { Counter, requireIndex } from './counter'

export interface Slots {
  readonly size: number
  get(index: number): bigint | null
  set(index: number, key: bigint | null): void
}

export const Slots = capability<Slots>('Slots', {
  doc: 'A table whose slots each hold a key or nothing.',
  properties: { size: z.int() },
  methods: {
    get: fn({ index: z.int() }, z.int64().nullable()),
    set: fn({ index: z.int(), key: z.int64().nullable() }, z.void()),
  },
})

export class SlotTable implements Slots {
  readonly size: number
  readonly gets = new Counter()
  readonly sets = new Counter()
  /** The index of the latest get or set, for pictures. */
  touched: number | null = null

  /** `onEvict` hears of each key that a `set` overwrites. */
  constructor(
    readonly cells: (bigint | null)[],
    private readonly onEvict?: (key: bigint) => void,
  ) {
    this.size = cells.length
  }

  get(index: number): bigint | null {
    requireIndex(index, this.size)
    this.touched = index
    this.gets.tick()
    return this.cells[index]
  }

  set(index: number, key: bigint | null): void {
    requireIndex(index, this.size)
    this.touched = index
    this.sets.tick()
    const old = this.cells[index]
    if (old !== null && old !== key) this.onEvict?.(old)
    this.cells[index] = key
  }
}
