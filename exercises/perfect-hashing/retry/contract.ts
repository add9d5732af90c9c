import { callback, fn, fraction, Rng, z, type Tester } from 'pigeonhole/kit'

const isGood = callback<(c: bigint) => boolean>(fn({ c: z.int64() }, z.boolean()))

export const functions = {
  findGood: fn({ p: z.int64(), isGood, rng: Rng }, z.int64(), 'Draws c from [1, p-1] until isGood(c), and returns it.'),
  expectedTries: fn(
    { success: fraction, cap: z.int() },
    fraction,
    'The mean number of tries of a loop that stops at a success, or after `cap` tries.',
  ),
  triesNeeded: fn(
    { success: fraction, risk: fraction },
    z.int(),
    'The least number of tries that all fail with chance at most `risk`.',
  ),
}

export const messages = {
  outside: '{call} tries a multiplier outside [1, p − 1].',
  wentOn: '{call} comes after the good multiplier {good} was found. The loop stops at the first success.',
  gaveUp:
    '{call} returned {seen} before isGood had accepted anything. Tries made: {tries}. The loop has to go on until a try succeeds.',
  otherResult: '{call} returned {seen}, but the multiplier that isGood accepted is {expected}.',
  uneven:
    'With {call}, the first try is {tried} with chance {chance}. A uniform draw from rng gives it the chance {fair}.',
  dependent:
    'With {call}, the first tries are {tried} with chance {chance}. Independent uniform draws give that sequence the chance {fair}.',
  uncapped: '{call} returned {seen}, the mean of a loop with no cap. With the cap it is {expected}.',
  wrongMean:
    '{call} returned {seen}, but the mean is exactly {expected}. The last try counts, whether it succeeds or not.',
  tooFew: '{call} returned {seen}, but that leaves more than the allowed risk. It takes {expected}.',
  tooMany: '{call} returned {seen}, but {expected} is already enough.',
  allFail: 'The chance that the first k tries all fail',
  firstTries: 'The chance of the first two tries',
  first: 'first',
  second: 'second',
}

export type T = Tester<typeof functions, keyof typeof messages>
