import { cell, Fraction, range, type Label, type TableView } from 'pigeonhole/kit'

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

const MAX_DRAWN_ROWS = 12

/** The chance that the first k tries all fail, for each k below `end`. With a risk, those that fit it are marked. */
export function drawFailures(title: Label, success: Chance, end: number, risk?: Chance): TableView[] {
  const rows = range(Math.max(0, end - MAX_DRAWN_ROWS), end).map((k) => {
    const chance = allFail(success, k)
    const text = `${chance}`.length > 24 ? `≈ ${chance.toNumber().toPrecision(4)}` : `${chance}`
    return { label: `k = ${k}`, cells: [cell(text, risk && chance.compare(risk) <= 0 && 'good')] }
  })
  return end > 0 ? [{ kind: 'table', title, rows }] : []
}
