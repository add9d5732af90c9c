/** Time in a traced run is counted in the interpreter's instructions, which are the same in every run of a case. */
import { MAX_TRACE_STEPS } from '../../trace'

/** What a second run is after. */
export interface Aim {
  /** When the rule was broken. */
  focus: number
  /** The last time before that at which the submission's own code ran. */
  lastOwn: number
  instructionsPerStep: number
}

/** The steps that are kept of a run's opening, and after its fault, when the trace is cut. */
export const OPENING_STEPS = 200
export const STEPS_AFTER_FOCUS = 200
/** In the units of `Histories.work`. With large values, this is reached before the steps are. */
const MAX_WORK = 1_500_000
const COUNTED_INSTRUCTIONS = 1_000_000
/** A second run records in stretches of at most this size, and after each sees how far it still is from its aim. */
const STRETCH = { steps: 1500, work: 600_000, most: 6 }

/** Says when a run records. The first records from its start until it is full. A second aims at the fault. */
export class Schedule {
  /** Infinity once nothing more is wanted. */
  recordsFrom = 0
  private stretch = { clock: 0, steps: 0, work: 0 }
  private stretches = 0
  private stepsAfterFocus = 0

  constructor(readonly aim?: Aim) {}

  /** A second run with a distant aim can only estimate the steps that it leaves out, so it does not count them. */
  sleepsAt(clock: number): boolean {
    return clock < this.recordsFrom && Math.max(clock, this.aim?.lastOwn ?? 0) > COUNTED_INSTRUCTIONS
  }

  /** After each recorded step, with the totals so far. */
  recorded(clock: number, steps: number, work: number): void {
    const { aim, stretch } = this
    if (!aim) {
      if (steps >= MAX_TRACE_STEPS || work >= MAX_WORK) this.recordsFrom = Infinity
      return
    }
    if (clock > aim.focus) {
      if (++this.stepsAfterFocus >= STEPS_AFTER_FOCUS) this.recordsFrom = Infinity
      return
    }
    const isOpening = this.stretches === 0
    const isFull = steps - stretch.steps >= (isOpening ? OPENING_STEPS : STRETCH.steps)
    if (!isFull && work - stretch.work < STRETCH.work) return
    const span = isOpening && isFull ? STRETCH.steps * aim.instructionsPerStep : clock - stretch.clock
    this.stretches++
    if (this.stretches > STRETCH.most) this.recordsFrom = clock < aim.lastOwn ? aim.lastOwn : aim.focus
    else if (aim.lastOwn - clock > 1.5 * span) this.recordsFrom = Math.floor(aim.lastOwn - span)
    this.stretch = { clock: Math.max(clock, this.recordsFrom), steps, work }
  }
}
