/** What the administrator lets gradings take. A limit here refuses a pack or delays a grading, and changes no verdict. */
import { availableParallelism, totalmem } from 'node:os'
import { DEFAULT_FUEL_CEILING } from '../engine/demand'

/** Several times what it takes to burn the fuel of the default ceiling, to allow for a busy machine. */
const DEFAULT_WATCHDOG_MS = 300_000
/** The watchdog then waits most of a day. */
export const HIGHEST_FUEL_CEILING = 1e12

function readNumber(name: string, lowest: number, highest: number, wanted: string): number | undefined {
  const text = process.env[name]
  if (!text) return undefined
  const value = Number(text)
  if (value >= lowest && value <= highest) return value
  throw new Error(`${name} is "${text}", but must be ${wanted}`)
}

/** The most fuel that `verify` lets the checks of one exercise have together. */
export function fuelCeiling(): number {
  const wanted = 'a number from 5e9 to 1e12'
  return readNumber('PIGEONHOLE_MAX_FUEL', DEFAULT_FUEL_CEILING, HIGHEST_FUEL_CEILING, wanted) ?? DEFAULT_FUEL_CEILING
}

/** It grows with the ceiling, so that slow code still runs out of fuel first. */
export function watchdogMs(): number {
  return Math.ceil((DEFAULT_WATCHDOG_MS * fuelCeiling()) / DEFAULT_FUEL_CEILING)
}

/** For all gradings of this process that need more memory than the default. */
export function heavyMegabytes(): number {
  // Without a container's limit, Node gives nothing, 0 or a huge number.
  const machineBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity)
  const stated = readNumber('PIGEONHOLE_HEAVY_MEMORY', 1, 1e7, 'a number of megabytes, such as 4096')
  return stated ?? Math.floor(machineBytes / 2 ** 20 / 2)
}

/** How many sources are compiled at once. By default, half of the cores stay free for the other languages. */
export function compilerCount(): number {
  const stated = readNumber('PIGEONHOLE_COMPILERS', 1, 256, 'a number from 1 to 256')
  return Math.floor(stated ?? Math.min(4, Math.max(1, availableParallelism() / 2)))
}
