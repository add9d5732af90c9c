import type { Check } from '../kit/exercise'
import type { SessionOptions } from './session'

/** The most for one call of a check that states no `memory`. The verdicts of released packs depend on it. */
export const MAX_CALL_FUEL = 1_500_000_000

/** A check's fuel, in the guest's own units. */
export class FuelBudget {
  /** Guest units for one of the checker's. */
  readonly unit: number
  readonly scale: number
  readonly capacity: number
  spent = 0
  /** Like `spent`, with the attempts that `finishesWithin` gave up. */
  burnt = 0
  /** The chance of failing right code that statistical tests have taken. */
  risked = 0
  /** The kit's own work on long integers. */
  effort = 0
  private peakCallShare = 0

  constructor(
    private readonly check: Check,
    { language, fuelScale = 1 }: SessionOptions,
  ) {
    this.unit = language.fuelFactor * (check.fuelByLanguage?.[language.id] ?? 1)
    this.scale = fuelScale
    this.capacity = this.toGuestUnits(check.fuel)
  }

  toGuestUnits(fuel: number): number {
    return Math.ceil(fuel * this.unit * this.scale)
  }

  perCall(input: unknown): number {
    const { fuelPerCall = this.check.fuel } = this.check
    const fuel = typeof fuelPerCall === 'function' ? fuelPerCall(input) : fuelPerCall
    return Math.min(this.toGuestUnits(fuel), this.check.memory === undefined ? MAX_CALL_FUEL : Infinity)
  }

  spend(fuel: number, perCall: number): void {
    this.spent += fuel
    this.burnt += fuel
    this.peakCallShare = Math.max(this.peakCallShare, fuel / perCall)
  }

  get shares(): { callShare: number; checkShare: number } {
    return { callShare: this.peakCallShare, checkShare: this.spent / this.capacity }
  }
}
