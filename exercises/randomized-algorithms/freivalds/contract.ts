import { fn, Matrix, Rng, z, type Tester } from 'pigeonhole/kit'

export const functions = {
  verify: fn(
    { a: Matrix, b: Matrix, c: Matrix, rounds: z.int(), rng: Rng },
    z.boolean(),
    'Whether AB = C, with a one-sided error of at most 2^-rounds.',
  ),
}

export const messages = {
  rejectedRight: '{call} returned false, but AB = C. A right product has to pass whatever rng answers.',
  acceptedWrong: 'AB ≠ C, yet {call} returns true with chance {chance}. The most that is allowed is {bound}.',
  noRandomness:
    '{call} took nothing from rng. A vector that is the same every time misses some wrong product every time.',
}

export type T = Tester<typeof functions, keyof typeof messages>
