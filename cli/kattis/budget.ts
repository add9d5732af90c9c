/** Time limits mean nothing here, so what the package's own submissions use decides the fuel and the memory. */
import { MAX_CALL_FUEL } from '../../grader/engine/fuel-budget'
import { languages } from '../../grader/languages'
import { isCompiled } from '../../grader/process/compiling-stage'
import { MAX_MEMORY_MEGABYTES } from '../../grader/report'
import { MIN_SLOW_FACTOR } from '../../grader/verify/solutions'
import type { Budget } from './exercise-files'

/** For a case, without a right solution to measure. */
const DEFAULT_FUEL = 100_000_000
/** Small data says little about what other right solutions need. */
const MIN_FUEL = 5_000_000
/** Times the costliest right solution: the first that the too-slow ones miss. */
const HEADROOMS = [10, 5, 2.5]
/**
 * Where the ceiling is too low for all checks, a part of it is shared by their counts of cases and the rest by need: the
 * first part that leaves the right solutions room. Another right solution may take as long on a sample as on any case.
 */
const PARTS_BY_COUNT = [0.7, 0.3, 0.02]
/** The ceiling is there to bound time, and compiled code burns its fuel many times as fast as an interpreter. */
const COMPILED_FACTOR = 8
/** A program that takes no more leaves much room under each language's default. */
const LITTLE_MEGABYTES = 16
const LEAST_STATED_MEGABYTES = 256
/** A judge's limit includes the program's runtime, and a check's does not. */
const RUNTIME_MEGABYTES = 1

/** What an accepted program used, in a checker's units. */
export interface Need {
  language: string
  perCall: number
  /** In the order of the checks. */
  perCheck: number[]
  megabytes: number
}

const byLanguage = (factor: (id: string) => number): Record<string, number> =>
  Object.fromEntries(languages.map(({ id }) => [id, factor(id)]))
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
const rounded = (value: number): number => Number(value.toPrecision(2))

const highestFactor = (id: string): number => (isCompiled(id) ? COMPILED_FACTOR : 1)

/** The compiled languages are measured and limited together, and so are the interpreted ones. */
const alike = (id: string, needs: Need[]): Need[] =>
  needs.filter(({ language }) => isCompiled(language) === isCompiled(id))

/** All that there is to give, for each check alone. */
export function fullBudget(checks: number, ceiling: number): Budget {
  const fuel = Array<number>(checks).fill(ceiling)
  return { fuelPerCall: ceiling, fuel, fuelByLanguage: byLanguage(highestFactor), memory: MAX_MEMORY_MEGABYTES }
}

/** The least factor on the budget with which the program passes. */
function leastFactor({ perCall, perCheck }: Need, { fuelPerCall, fuel }: Pick<Budget, 'fuelPerCall' | 'fuel'>): number {
  return Math.max(perCall / fuelPerCall, ...perCheck.map((used, index) => used / fuel[index]))
}

/** The largest used part of the budget. */
export const shareOf = (need: Need, budget: Budget): number =>
  leastFactor(need, budget) / budget.fuelByLanguage[need.language]

/** No check gets more than it wants, and what it leaves goes to the others. */
function divide(ceiling: number, wanted: number[], weights: number[]): number[] {
  const modestFirst = [...wanted.keys()].sort((a, b) => wanted[a] / weights[a] - wanted[b] / weights[b])
  const given: number[] = []
  let [fuelLeft, weightLeft] = [ceiling, sum(weights)]
  for (const index of modestFirst) {
    given[index] = Math.floor(Math.min(wanted[index], fuelLeft, (fuelLeft * weights[index]) / weightLeft))
    fuelLeft -= given[index]
    weightLeft -= weights[index]
  }
  return given
}

function memoryFor(right: Need[], stated: number | undefined, mostCallFuel: number): number | undefined {
  const peak = Math.max(0, ...right.map(({ megabytes }) => megabytes))
  // Only a check that states its memory may give one call more fuel than this.
  if (stated === undefined && peak <= LITTLE_MEGABYTES && mostCallFuel <= MAX_CALL_FUEL) return undefined
  const wanted =
    stated === undefined
      ? Math.max(LEAST_STATED_MEGABYTES, 4 * peak)
      : Math.max(stated - RUNTIME_MEGABYTES, 2 * peak, 1)
  return Math.min(Math.ceil(wanted), MAX_MEMORY_MEGABYTES)
}

/** `cases` are the checks' counts of cases, and `megabytes` is the package's own limit. */
export function generousBudget(right: Need[], cases: number[], ceiling: number, megabytes?: number): Budget {
  const costliest = Math.max(...right.map(({ perCall }) => perCall))
  const perCase = right.length > 0 ? rounded(Math.max(MIN_FUEL, HEADROOMS[0] * costliest)) : DEFAULT_FUEL
  const wanted = cases.map((count) => count * perCase)
  const needed = cases.map((count, index) => Math.max(count, ...right.map(({ perCheck }) => perCheck[index])))
  const divisions = PARTS_BY_COUNT.map((part) => {
    const weights = cases.map(
      (count, index) => (part * count) / sum(cases) + ((1 - part) * needed[index]) / sum(needed),
    )
    return divide(ceiling, wanted, weights)
  })
  const leavesRoom = (fuel: number[]): boolean =>
    right.every(
      (need) => HEADROOMS.at(-1)! * leastFactor(need, { fuelPerCall: Infinity, fuel }) <= highestFactor(need.language),
    )
  const fuel = divisions.find(leavesRoom) ?? divisions.at(-1)!
  const fuelPerCall = Math.min(perCase, Math.max(...fuel))
  const fuelByLanguage = byLanguage((id) => {
    const factors = alike(id, right).map((need) => HEADROOMS[0] * leastFactor(need, { fuelPerCall, fuel }))
    return Math.min(highestFactor(id), Math.round(Math.max(1, ...factors)))
  })
  const mostCallFuel = Math.max(...languages.map(({ id, fuelFactor }) => fuelPerCall * fuelByLanguage[id] * fuelFactor))
  return { fuelPerCall, fuel, fuelByLanguage, memory: memoryFor(right, megabytes, mostCallFuel * MIN_SLOW_FACTOR) }
}

/** With a little room, since budgets are rounded. */
export const isClearlyOver = (slow: Need, budget: Budget): boolean => shareOf(slow, budget) > 1.01 * MIN_SLOW_FACTOR

/** Lowers each language's fuel as far as it takes to stop the too-slow programs, while right ones keep some room. */
export function tightened(budget: Budget, right: Need[], slow: Need[]): Budget {
  const fuelByLanguage = byLanguage((id) => {
    const now = budget.fuelByLanguage[id]
    const measured = alike(id, right).length > 0 ? alike(id, right) : right
    if (measured.length === 0) return now
    const least = Math.max(...measured.map((need) => leastFactor(need, budget)))
    const factors = [now, ...HEADROOMS.map((headroom) => Math.min(now, rounded(headroom * least)))]
    const stopped = factors.map((factor) => {
      const lowered = { ...budget, fuelByLanguage: byLanguage(() => factor) }
      return alike(id, slow).filter((need) => isClearlyOver(need, lowered)).length
    })
    return factors[stopped.indexOf(Math.max(...stopped))]
  })
  return { ...budget, fuelByLanguage }
}
