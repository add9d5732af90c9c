import { fn, fraction, z, type Tester } from 'pigeonhole/kit'

const variable = { values: z.array(z.int64()), probabilities: z.array(fraction) }

export const functions = {
  expectation: fn(variable, fraction, 'E[X], where X is values[i] with chance probabilities[i].'),
  tail: fn({ ...variable, t: z.int64() }, fraction, 'P(X >= t).'),
  markovBound: fn(
    { ...variable, t: z.int64() },
    fraction.nullable(),
    "Markov's bound on P(X >= t), or null where the inequality does not apply.",
  ),
  tight: fn({ mean: fraction, t: z.int64() }, z.object(variable), 'An X >= 0 with this mean and P(X >= t) = mean/t.'),
}

export const messages = {
  wrongMean: '{call} returned {seen}, but the values weighted by their probabilities add up to exactly {expected}.',
  strictTail: '{call} returned {seen}, which is P(X > t). The value t itself counts too: P(X ≥ t) = {expected}.',
  wrongTail: '{call} returned {seen}, but P(X ≥ t) is exactly {expected}.',
  negativeValue: '{call} returned a bound, but X can be {value}. Markov’s inequality needs X ≥ 0.',
  badThreshold: '{call} returned a bound, but Markov’s inequality needs t > 0.',
  refused: '{call} gave no bound, but X ≥ 0 and t > 0, so the inequality applies. Its bound is {expected}.',
  wrongBound: '{call} returned {seen}, but E[X]/t is exactly {expected}.',
  lengths: '{call} must return as many probabilities as values, and at most {limit} of each.',
  negative: '{call} returned a negative value or a negative probability.',
  total: 'The probabilities from {call} add up to {seen}, and not to 1.',
  otherMean: 'The variable from {call} has the mean {seen}, and not {expected}.',
  slack: 'The variable from {call} has P(X ≥ t) = {seen}, which is below the bound {expected}.',
  distribution: 'The distribution of X',
}

export type T = Tester<typeof functions, keyof typeof messages>
