/** What the meter, at build time, and the machine, at run time, agree on. */
import { type FunctionType, I32 } from './binary'

export const PAGE = 65536
export const PAGES_PER_MEGABYTE = 16

/** The last slots of the function table, which the host fills. */
export const HOST_SLOTS = { size: 0, grow: 1, call: 2, count: 3 } as const
export const SIZE_TYPE: FunctionType = { params: [], results: [I32] }
export const GROW_TYPE: FunctionType = { params: [I32], results: [I32] }

/** Starts the exported name of each mutable global that is part of the interpreter's state. */
export const SAVED_GLOBAL = 'global:'

export interface MeteredExports {
  memory: WebAssembly.Memory
  __indirect_function_table: WebAssembly.Table
  __stack_pointer: WebAssembly.Global
  stackFloor: WebAssembly.Global
  getFuel(): number
  setFuel(fuel: number): void
  getDepth(): number
  setDepth(bytes: number): void
}
