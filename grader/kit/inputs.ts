import { z } from 'zod'
import { allDistinct, isPrime, P61 } from './numbers'

/** For a check's `input`: a prime up to `max`. */
export function primeInput(max = P61): z.ZodBigInt {
  return z.bigint().min(2n).max(max).refine(isPrime, 'p must be a prime')
}

/** For a check's `input`: up to `maxLength` distinct keys in [0, 2^61 - 1). */
export function keysInput(maxLength: number): z.ZodArray<z.ZodBigInt> {
  return z.array(z.bigint().min(0n).lt(P61)).max(maxLength).refine(allDistinct, 'the keys must be distinct')
}
