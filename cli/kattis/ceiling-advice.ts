/** The fuel ceiling is an administrator's, so the importer never passes it. It says what to set instead. */
import { DEFAULT_FUEL_CEILING } from '../../grader/engine/demand'
import { fuelCeiling, HIGHEST_FUEL_CEILING } from '../../grader/process/limits'
import type { Budget } from './exercise-files'

/** Room for a Python program that takes some seconds on each of twenty cases. */
const SUGGESTED_FACTOR = 20

const setting = (fuel: number): string => `PIGEONHOLE_MAX_FUEL=${fuel.toExponential().replace('+', '')}`

/** For a right submission that lacks fuel. */
export function howToGiveMore(): string {
  if (fuelCeiling() === HIGHEST_FUEL_CEILING) return 'the ceiling can be no higher'
  return `for more, import with ${setting(Math.min(SUGGESTED_FACTOR * fuelCeiling(), HIGHEST_FUEL_CEILING))}`
}

/** What is left to do, if the budget is over the default ceiling. */
export function ceilingToDo({ fuel }: Pick<Budget, 'fuel'>): string[] {
  const total = fuel.reduce((sum, ofCheck) => sum + ofCheck, 0)
  if (total <= DEFAULT_FUEL_CEILING) return []
  const least = Math.ceil(total / 1e9) * 1e9
  return [`exercise.ts: its fuel is over the default ceiling; set ${setting(least)} or more, on the server too`]
}
