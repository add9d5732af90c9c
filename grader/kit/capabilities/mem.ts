import { z } from 'zod'
import { Fault } from '../../fault'
import { kitMessage, misuse } from '../messages'
import { capability, fn } from '../signature'
import { Counter } from './counter'

export interface Mem {
  alloc(words: number): number
  read(address: number): bigint
  write(address: number, word: bigint): void
}

export const Mem = capability<Mem>('Mem', {
  doc: '64-bit words. A fresh word holds 2^64 - 1, which marks "empty".',
  methods: {
    alloc: fn(
      { words: z.int() },
      z.int(),
      'The address of the first of `words` >= 0 new words. Blocks are adjacent, from 0.',
    ),
    read: fn({ address: z.int() }, z.uint64()),
    write: fn({ address: z.int(), word: z.uint64() }, z.void()),
  },
})

export const EMPTY_WORD = 2n ** 64n - 1n

export class Memory implements Mem {
  readonly words: bigint[] = []
  readonly reads = new Counter()
  readonly writes = new Counter()
  readonly allocs = new Counter()
  /** The address of the latest read or write, for pictures. */
  touched: number | null = null

  /** `maxWords` also bounds the work of `alloc`, so a call costs no more than its case allows. */
  constructor(private readonly maxWords: number) {}

  /** Prepares a query: this many reads from now on, and no change. */
  readOnly(reads = Infinity): this {
    this.reads.allow(reads)
    this.writes.allow(0)
    this.allocs.allow(0)
    this.touched = null
    return this
  }

  alloc(words: number): number {
    if (words < 0) throw misuse('kit.negativeAlloc')
    if (words > 0) this.allocs.tick()
    const address = this.words.length
    const total = address + words
    if (total > this.maxWords) {
      throw new Fault('over-budget', kitMessage('kit.tooManyWords', { total, limit: this.maxWords }))
    }
    while (this.words.length < total) this.words.push(EMPTY_WORD)
    return address
  }

  read(address: number): bigint {
    this.touch(address)
    this.reads.tick()
    return this.words[address]
  }

  write(address: number, word: bigint): void {
    this.touch(address)
    if (word < 0n || word > EMPTY_WORD) throw misuse('kit.wordDoesNotFit')
    this.writes.tick()
    this.words[address] = word
  }

  private touch(address: number): void {
    if (address < 0 || address >= this.words.length) throw misuse('kit.unallocated', { size: this.words.length })
    this.touched = address
  }
}
