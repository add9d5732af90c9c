/** What an exercise asks of the machine, read from its checks. It decides when and where work runs, never a verdict. */
import type { Check } from '../kit/exercise'
import { MAX_CALL_FUEL } from './fuel-budget'

/** Any grading may take this much: it is the largest of the languages' defaults. */
const ORDINARY_MEGABYTES = 96
/** A few seconds of work. */
const ORDINARY_FUEL = 1e9
/** The most for all checks of an exercise together, unless an administrator allows more. */
export const DEFAULT_FUEL_CEILING = 5e9

export const totalFuel = (checks: readonly Check[]): number => checks.reduce((total, { fuel }) => total + fuel, 0)

/** The most that one call can get. Where that depends on the case, it is not known. */
function statedCallFuel({ fuel, fuelPerCall = fuel }: Check): number {
  return typeof fuelPerCall === 'function' ? 0 : Math.min(fuel, fuelPerCall)
}

/** The megabytes to set aside before these checks run, or 0 if they need no more than any grading. */
export function memoryToReserve(checks: readonly Check[]): number {
  const most = Math.max(0, ...checks.map(({ memory = 0 }) => memory))
  return most > ORDINARY_MEGABYTES ? most : 0
}

function takesLong(check: Check): boolean {
  // Many a check has a large budget that its small cases never use. One that states its memory is taken at its word.
  return check.memory === undefined ? statedCallFuel(check) > ORDINARY_FUEL : check.fuel > ORDINARY_FUEL
}

export function areHeavy(checks: readonly Check[]): boolean {
  return memoryToReserve(checks) > 0 || totalFuel(checks) > DEFAULT_FUEL_CEILING || checks.some(takesLong)
}

/** The ids of the checks whose calls get less fuel than they state. */
export function checksWithCappedCalls(checks: readonly Check[]): string[] {
  return checks
    .filter((check) => check.memory === undefined && statedCallFuel(check) > MAX_CALL_FUEL)
    .map(({ id }) => id)
}
