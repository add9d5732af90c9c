import type { Inspector, Seen } from './inspector'
import type { Machine } from './machine'
import { tableFunction } from './wasm/binary'
import { LONG_SLEEP, PROBE_TYPE, type ProbedExports } from './wasm/probes'

/** What a watcher may use of its guest. */
export interface Watched {
  inspector: Inspector
  /** How many instructions the interpreter begins before it calls `Watcher.instruction`, that one included. */
  countdown: number
  readonly fuelUsed: number
}

/** Follows a guest from outside, instruction by instruction. None of its methods may throw. */
export interface Watcher {
  /** Before the submission is loaded. */
  attach(guest: Watched): void
  /** A call of the grader's begins. */
  enter(): void
  /** It has ended. An exception is still in the guest, and nothing has asked about it yet. */
  leave(ending: 'returned' | 'raised' | 'stopped'): void
  /** The guest is fresh again, so its addresses will name other objects. */
  forget(): void
  /** Before an instruction runs. Returns the next countdown. */
  instruction(frame: number, instruction: number, operands: number): number
  /** The running frame's call has given a result. Only a language with tail calls says so. */
  received(result: () => Seen): void
  /** A program writes to its standard output. */
  written(text: string): void
}

/** Fills a slot of a machine whose module has probes. */
export function onProbe(machine: Machine, slot: number, hear: (a: number, b: number, c: number) => number): void {
  const { probes } = machine.exports as unknown as ProbedExports
  probes.set(slot, tableFunction(PROBE_TYPE, hear))
}

export function watched(machine: Machine, inspector: Inspector): Watched {
  const { countdown } = machine.exports as unknown as ProbedExports
  countdown.value = LONG_SLEEP
  return {
    inspector,
    get countdown() {
      return countdown.value
    },
    set countdown(instructions: number) {
      countdown.value = instructions
    },
    get fuelUsed() {
      return machine.fuelUsed
    },
  }
}
