/*
 * A checker computes with the integers that a submission returns, and a gcd or a power of long ones takes hours. The
 * kit's arithmetic therefore counts its work on long integers, in units about as long as one of fuel, and fails the
 * case when a check has caused too much of it. Short integers are not counted.
 */
import { Fault } from '../fault'
import { kitMessage } from './messages'

const LONG = 1n << 1024n
const NEGATIVE_LONG = -LONG
const MAX_EFFORT = 500e6

let account: { effort: number } | undefined

export function billingEffortTo(payer: { effort: number }, work: () => unknown): unknown {
  account = payer
  try {
    return work()
  } finally {
    account = undefined
  }
}

export const isLong = (value: bigint): boolean => value > LONG || value < NEGATIVE_LONG

export const wordsOf = (value: bigint): number => Math.ceil(value.toString(16).length / 16)

export function exert(effort: number): void {
  if (account && (account.effort += effort) > MAX_EFFORT) {
    throw new Fault('output-limit', kitMessage('kit.numbersTooLong'), {}, 'numbers-too-long')
  }
}

/** Pays for multiplying or dividing the two. */
export function exertProduct(a: bigint, b: bigint): void {
  if (!isLong(a) && !isLong(b)) return
  const [x, y] = [wordsOf(a), wordsOf(b)]
  exert((x * y) / 4 + 16 * (x + y))
}
