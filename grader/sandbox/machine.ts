import { OutOfFuel } from '../fault'
import { MAX_MEMORY_MEGABYTES } from '../report'
import { type FunctionType, tableFunction } from './wasm/binary'
import {
  GROW_TYPE,
  HOST_SLOTS,
  type MeteredExports,
  PAGE,
  PAGES_PER_MEGABYTE,
  SAVED_GLOBAL,
  SIZE_TYPE,
} from './wasm/metered'

/** From the first address to just past the last. */
export type Range = [number, number]

export interface MemoryLayout {
  /** The limit where a check states none. It includes the interpreter. */
  maxPages: number
  stack: Range
  /** What holds no state between calls, the stack included, in rising order. Snapshots leave it out. */
  scratch: Range[]
}

export interface Snapshot {
  pages: number
  globals: number[]
  bytes: Uint8Array
}

/** Thrown through the guest when it asks for more than its maximum, so that it cannot catch the failure. */
export class OutOfMemory {}

/** Of the 6,000 KiB that a grading process has; the rest is for the checker below the guest and capabilities above. */
const NATIVE_STACK = 5000 * 1024

/**
 * A memory hog must be told so, however small its budget. Growth therefore grants extra fuel, enough to fill the new
 * memory and ask for more. That only postpones the trap: a call that ends above its budget has still failed.
 */
const EXTRA_FUEL_PER_BYTE = 10
const MAX_EXTRA_FUEL = 150e6
/** Once a submission has run this far over its budgets it gets no more extra fuel, so it fills the memory only once. */
const MAX_OVERRUN = 50e6
/** Nor does one call that is this far over, under a stated limit. Filling a gigabyte slowly would take minutes. */
const MAX_CALL_OVERRUN = 300e6

/** Room for asking a stopped guest where it was and what went wrong. */
const INSPECTION = { fuel: 30e6, pages: 64, stack: 128 * 1024, nativeStack: 200 * 1024 }

/** One instance of a metered interpreter: its fuel, its limits and its memory. */
export class Machine<Exports = unknown> {
  exports!: Exports & MeteredExports
  /** Views of the memory. They are replaced when it grows, so never keep one across a call into the guest. */
  bytes!: Buffer
  words!: Int32Array
  /** The memory's size as the guest sees it. All beyond is zero. */
  pages!: number
  /** What the submission's calls have used beyond their budgets. */
  overrun = 0
  /** See `Guest.freeSetup`. */
  freeSetup = 0
  private maxPages: number
  /** The size of the interpreter before any submission. */
  protected emptyPages = 0
  /** Multiplies the extra fuel, for a guest whose fuel stands for less time than an interpreter's. */
  protected extraFuelScale = 1
  protected nativeStack = NATIVE_STACK
  /** What the running check allows beyond that, if it says. */
  private statedMegabytes: number | undefined
  /** Fuel given to the running call, without extra fuel. */
  private budget = 0
  /** Fuel given to the running call, extra fuel included. */
  private granted = 0
  protected globals!: WebAssembly.Global[]
  private firstHostSlot!: number

  constructor(
    private readonly compiled: WebAssembly.Module,
    private readonly imports: WebAssembly.Imports,
    public layout: MemoryLayout,
  ) {
    this.maxPages = layout.maxPages
    this.instantiate()
  }

  protected instantiate(): void {
    const { exports } = new WebAssembly.Instance(this.compiled, this.imports)
    this.exports = exports as Exports & MeteredExports
    this.globals = Object.keys(exports)
      .filter((name) => name.startsWith(SAVED_GLOBAL))
      .map((name) => exports[name] as WebAssembly.Global)
    this.refreshViews()
    this.pages = this.bytes.length / PAGE
    this.firstHostSlot = this.exports.__indirect_function_table.length - HOST_SLOTS.count
    this.install(HOST_SLOTS.size, SIZE_TYPE, () => this.pages)
    this.install(HOST_SLOTS.grow, GROW_TYPE, (pages: number) => this.grow(pages >>> 0))
  }

  private install(slot: number, type: FunctionType, implementation: (...args: never[]) => unknown): void {
    this.exports.__indirect_function_table.set(this.firstHostSlot + slot, tableFunction(type, implementation))
  }

  /** The C function pointer through which the guest calls the host. */
  get hostEntry(): number {
    return this.firstHostSlot + HOST_SLOTS.call
  }

  onHostCall(type: FunctionType, implementation: (...args: never[]) => unknown): void {
    this.install(HOST_SLOTS.call, type, implementation)
  }

  refuel(fuel: number): void {
    this.granted = Math.floor(Math.min(fuel, Number.MAX_SAFE_INTEGER))
    this.budget = this.granted
    this.exports.setFuel(this.granted)
    this.exports.setDepth(this.nativeStack)
  }

  get fuelUsed(): number {
    return this.granted - this.exports.getFuel()
  }

  /** A negative amount is a refund. */
  charge(fuel: number): void {
    const left = this.exports.getFuel() - Math.ceil(Math.min(fuel, Number.MAX_SAFE_INTEGER))
    this.exports.setFuel(left)
    if (left < 0) throw new OutOfFuel()
  }

  /** Lets the guest run longer without changing its bill. A negative amount takes extra fuel back. */
  grantExtraFuel(fuel: number): void {
    this.granted += fuel
    this.exports.setFuel(this.exports.getFuel() + fuel)
  }

  /** For the grader's own setting up, before any code of the submission has run. */
  unbilled(work: () => void): void {
    const left = this.exports.getFuel()
    const { budget, granted } = this
    this.refuel(Infinity)
    work()
    this.budget = budget
    this.granted = granted
    this.exports.setFuel(left)
  }

  /** Which limit, if any, caused the latest trap. */
  get exhausted(): 'fuel' | 'stack' | undefined {
    if (this.exports.getDepth() < 0) return 'stack'
    return this.exports.getFuel() < 0 ? 'fuel' : undefined
  }

  limitMemory(megabytes: number | undefined): void {
    this.statedMegabytes = megabytes
    this.maxPages = this.allowedPages
  }

  private get allowedPages(): number {
    if (this.statedMegabytes === undefined) return this.layout.maxPages
    return this.emptyPages + this.statedMegabytes * PAGES_PER_MEGABYTE
  }

  /** The limit, as a message names it. */
  get megabytesAllowed(): number {
    return this.statedMegabytes ?? Math.floor(this.layout.maxPages / PAGES_PER_MEGABYTE)
  }

  /** The memory shrinks only in `restore`, so this is the peak since then. */
  get megabytesUsed(): number {
    return (this.pages - this.emptyPages) / PAGES_PER_MEGABYTE
  }

  /** The limit can be set below what is taken already. */
  get isOverLimit(): boolean {
    return this.pages > this.allowedPages
  }

  /** Returns the former size. */
  grow(pages: number): number {
    const before = this.pages
    if (before + pages > this.maxPages) throw new OutOfMemory()
    this.resize(before + pages)
    const scale = this.extraFuelScale
    if (this.overrun > MAX_OVERRUN * scale) return before
    if (this.statedMegabytes !== undefined && this.fuelUsed > this.budget + MAX_CALL_OVERRUN * scale) return before
    const toFill = pages * PAGE * EXTRA_FUEL_PER_BYTE * scale
    this.grantExtraFuel(Math.max(0, Math.min(toFill, MAX_EXTRA_FUEL * scale - this.exports.getFuel())))
    return before
  }

  protected resize(pages: number): void {
    const real = this.bytes.length / PAGE
    if (pages > real) {
      // Real growth is slow and replaces the views, so it goes in large steps. Untouched pages cost nothing.
      const most = Math.max(pages, this.allowedPages + INSPECTION.pages)
      this.exports.memory.grow(Math.min(pages + (pages >> 1), most) - real)
      this.refreshViews()
    }
    this.pages = pages
  }

  private refreshViews(): void {
    this.bytes = Buffer.from(this.exports.memory.buffer)
    this.words = new Int32Array(this.exports.memory.buffer)
  }

  /** Runs guest code in a guest that may have been stopped anywhere, and gives up quietly if that fails. */
  inspectStopped<T>(question: () => T): T | undefined {
    const depth = this.exports.getDepth()
    this.refuel(INSPECTION.fuel)
    this.exports.setDepth(Math.min(Math.max(depth, 0), INSPECTION.nativeStack) + INSPECTION.nativeStack)
    this.exports.stackFloor.value = this.layout.stack[0]
    this.maxPages = this.allowedPages + INSPECTION.pages
    try {
      return question()
    } catch {
      return undefined
    }
  }

  private liveRanges(pages: number): Range[] {
    const edges = [0, ...this.layout.scratch.flat(), pages * PAGE]
    return this.layout.scratch.concat([[0, 0]]).map((_, i) => [edges[2 * i], edges[2 * i + 1]])
  }

  /** `spare` is a buffer to reuse if it is large enough. */
  snapshot(spare?: Uint8Array): Snapshot {
    const ranges = this.liveRanges(this.pages)
    const length = ranges.reduce((sum, [start, end]) => sum + end - start, 0)
    const bytes = spare && spare.length >= length ? spare : new Uint8Array(length)
    let at = 0
    for (const [start, end] of ranges) at += this.bytes.copy(bytes, at, start, end)
    return { pages: this.pages, globals: this.globals.map((global) => global.value), bytes }
  }

  restore(snapshot: Snapshot): void {
    if (this.pages > snapshot.pages) this.bytes.fill(0, snapshot.pages * PAGE, this.pages * PAGE)
    this.resize(snapshot.pages)
    let at = 0
    for (const [start, end] of this.liveRanges(snapshot.pages)) {
      this.bytes.set(snapshot.bytes.subarray(at, (at += end - start)), start)
    }
    this.restoreRegisters(snapshot)
  }

  protected restoreRegisters(snapshot: Snapshot): void {
    this.globals.forEach((global, i) => (global.value = snapshot.globals[i]))
    this.exports.__stack_pointer.value = this.layout.stack[1]
    this.exports.stackFloor.value = this.layout.stack[0] + INSPECTION.stack
    this.maxPages = this.allowedPages
  }

  /** Returns to the empty interpreter and its default limit, for the next submission. */
  reset(image: Snapshot): void {
    this.emptyPages = image.pages
    this.statedMegabytes = undefined
    this.restore(image)
  }

  /** Wipes the stack, which `restore` leaves alone. */
  scrub(): void {
    this.bytes.fill(0, ...this.layout.stack)
  }

  /** The maximum to build into a module whose guests may use `maxPages` by default, the interpreter included. */
  static realMaximum(maxPages: number): number {
    return maxPages + MAX_MEMORY_MEGABYTES * PAGES_PER_MEGABYTE + INSPECTION.pages
  }
}
