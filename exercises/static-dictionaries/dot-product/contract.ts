import { fn, Rng, z, type Tester } from 'pigeonhole/kit'

const vector = z.array(z.int())

export const functions = {
  digits: fn(
    { x: z.bigint(), m: z.int(), r: z.int() },
    vector,
    'Exactly r base-m digits, the least significant first.',
  ),
  hash: fn({ a: vector, m: z.int(), x: z.bigint() }, z.int(), 'The dot product of a and the digits of x, mod m.'),
  draw: fn({ m: z.int(), r: z.int(), rng: Rng }, vector, 'Uniform among all m^r vectors.'),
  collisions: fn(
    { m: z.int(), r: z.int(), x: z.bigint(), y: z.bigint() },
    z.bigint(),
    'How many vectors give x and y one hash.',
  ),
}

export const messages = {
  wrongDigits: '{call} returned {seen}, but the digits, least significant first, are {expected}.',
  wrongLength: '{call} returned a list of length {length}, but it must have length r = {r}.',
  wrongHash: '{call} returned {seen}, but the digits are {digits}, so the hash is {expected}.',
  topDigit: '{call} returned {seen}, as if the top digit of {digits} were left out. The hash is {expected}.',
  outside: '{call} returned {seen}, but every coefficient must lie in [0, m − 1].',
  noRng: '{call} never asks rng. All randomness has to come from there.',
  noZero: '{call} never gives a coefficient 0. Without those vectors the family is not universal.',
  uneven: '{call} gives {vector} with chance {chance}, but every vector must have chance {fair}.',
  wrongCount: '{call} returned {seen}, but the number of vectors that make these keys collide is {expected}.',
  assumesPrime:
    '{call} returned {seen}, a share of 1/m. That is promised only for a prime m and different keys. Here the count is {expected}.',
  distribution: 'The chance of each vector',
  colliding: 'h(x) − h(y) mod m for each vector: 0 is a collision',
  rest: 'the other coefficients',
}

export type T = Tester<typeof functions, keyof typeof messages>
