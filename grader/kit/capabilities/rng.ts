import { z } from 'zod'
import { misuse } from '../messages'
import { capability, fn } from '../signature'

export interface Rng {
  below(n: bigint): bigint
  coin(): boolean
}

export const Rng = capability<Rng>('Rng', {
  doc: 'The only source of randomness.',
  methods: {
    below: fn({ n: z.uint64() }, z.uint64(), 'Uniform in [0, n), for n >= 1.'),
    coin: fn({}, z.boolean(), 'A fair coin.'),
  },
})

const MAX_BITS = 65_536
const MAX_RANGE = 1n << BigInt(MAX_BITS)

/** An `Rng` whose answers come from `answer`, which may be scripted. A coin is a draw below 2, heads being 1. */
export class CountingRng implements Rng {
  draws = 0

  constructor(private readonly answer: (n: bigint, index: number) => bigint) {}

  below(n: bigint): bigint {
    if (n < 1n) throw misuse('kit.emptyRange')
    if (n > MAX_RANGE) throw misuse('kit.rangeTooWide', { bits: MAX_BITS })
    return this.answer(n, this.draws++)
  }

  coin(): boolean {
    return this.answer(2n, this.draws++) === 1n
  }
}
