import { Fraction, range } from 'pigeonhole/kit'

type Chance = [bigint, bigint]

export const allFail = (success: Chance, tries: number): Fraction => Fraction.of(1).minus(success).pow(tries)

/** Try i + 1 is made exactly when the first i fail. */
export const expectedTries = (success: Chance, cap: number): Fraction =>
  Fraction.sum(range(cap).map((failed) => allFail(success, failed)))

export function triesNeeded(success: Chance, risk: Chance): number {
  let tries = 0
  while (allFail(success, tries).compare(risk) > 0) tries++
  return tries
}
