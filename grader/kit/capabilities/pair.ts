import { z } from 'zod'
import { capability, fn } from '../signature'

export interface Pair {
  h1(key: bigint): number
  h2(key: bigint): number
  redraw(): void
}

export const Pair = capability<Pair>('Pair', {
  doc: 'Two hash functions into [0, slots.size). They may agree on a key.',
  methods: {
    h1: fn({ key: z.int64() }, z.int()),
    h2: fn({ key: z.int64() }, z.int()),
    redraw: fn({}, z.void(), 'Replaces both functions. Moves no key.'),
  },
})

/** Both slots of each key that matters. */
export type Deal = ReadonlyMap<bigint, readonly [number, number]>

/** A `Pair` whose luck is scripted: `next` deals the functions for each redraw, the first being number 1. */
export class DealtPair implements Pair {
  redraws = 0

  constructor(
    private readonly size: number,
    public deal: Deal,
    private readonly next: (redraw: number) => Deal,
  ) {}

  h1(key: bigint): number {
    return this.deal.get(key)?.[0] ?? this.elsewhere(key)
  }

  h2(key: bigint): number {
    return this.deal.get(key)?.[1] ?? this.elsewhere(key / 3n + 1n)
  }

  redraw(): void {
    this.deal = this.next(++this.redraws)
  }

  private elsewhere(key: bigint): number {
    return Number((BigInt.asUintN(64, key) + BigInt(this.redraws)) % BigInt(this.size))
  }
}
