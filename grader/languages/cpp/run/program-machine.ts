import { Machine, type Snapshot } from '../../../sandbox/machine'
import { PAGE } from '../../../sandbox/wasm/metered'

export const DEFAULT_MEGABYTES = 256
/** For the library's own data, and the allocator's first page. */
const LIBRARY_PAGES = 3
/** A larger memory is replaced sooner than wiped. */
const MAX_WIPED_BYTES = 40 << 20
/** Nothing is stored below this, so that a null pointer in the library meets no data. */
const STACK_FLOOR = PAGE
const EXTRA_FUEL_SCALE = 8
/** Of the 60,000 KiB that a grading process has. */
const NATIVE_STACK = 52 << 20
/** Lets an endless recursion reach the end of the stack, to be told so. It takes a few milliseconds. */
const FUEL_TO_OVERFLOW = 25e6
const MAX_OVERRUN_TO_OVERFLOW = 100e6
/** For one case, enough to construct four million items of global arrays. The total is a whole submission's. */
const FREE_SETUP = { perCase: 64e6, total: 5e9 }
const ZEROS = Buffer.alloc(PAGE)

/**
 * The machine of one compiled submission. Such code can write anywhere in its memory, and can have huge arrays of zeros,
 * so a snapshot holds just the pages with something in them, and a reset clears every byte besides.
 */
export class ProgramMachine extends Machine<Record<string, () => void>> {
  protected override extraFuelScale = EXTRA_FUEL_SCALE
  protected override nativeStack = NATIVE_STACK
  override freeSetup = FREE_SETUP.total
  /** Whether code has run since the instance was made. */
  isTouched = false
  private readonly saved = new Map<number, Uint8Array>()
  private savesPages = false
  /** What the running program has spent on its global objects, once that is known. */
  private setupFuel: number | undefined = 0

  constructor(compiled: WebAssembly.Module, imports: WebAssembly.Imports, stackBytes: number) {
    super(compiled, imports, { maxPages: 0, stack: [0, stackBytes], scratch: [] })
    this.emptyPages = stackBytes / PAGE + LIBRARY_PAGES
    this.limitMemory(undefined)
    this.exports.stackFloor.value = STACK_FLOOR
  }

  override limitMemory(megabytes: number | undefined): void {
    super.limitMemory(megabytes ?? DEFAULT_MEGABYTES)
  }

  override refuel(fuel: number): void {
    super.refuel(fuel)
    if (this.overrun < MAX_OVERRUN_TO_OVERFLOW && fuel < FUEL_TO_OVERFLOW) this.grantExtraFuel(FUEL_TO_OVERFLOW)
  }

  /** Global arrays are sized for the largest input, and must not put a program over the budget of a small one. */
  forgivingSetup(run: () => void): void {
    this.setupFuel = undefined
    this.grantExtraFuel(this.setupAllowance)
    try {
      run()
    } finally {
      this.endSetup()
      const forgiven = this.setupFuel ?? 0
      this.freeSetup -= forgiven
      // The fuel that is left stays as it is, since it tells why a guest was stopped.
      this.grantExtraFuel(-forgiven)
      this.exports.setFuel(this.exports.getFuel() + forgiven)
    }
  }

  private get setupAllowance(): number {
    return Math.min(FREE_SETUP.perCase, this.freeSetup)
  }

  /** At the start of `main`, or at the first look at the input if that is sooner. */
  endSetup(): void {
    if (this.setupFuel !== undefined) return
    this.setupFuel = Math.min(Math.max(0, this.fuelUsed), this.setupAllowance)
    this.grantExtraFuel(this.setupFuel - this.setupAllowance)
  }

  override snapshot(): Snapshot {
    const stackTop = this.layout.stack[1]
    if (this.isTouched) this.wipe(0, stackTop)
    // What no code has touched, a new instance has too.
    this.savesPages = this.isTouched || this.bytes.length <= MAX_WIPED_BYTES
    for (let at = stackTop; this.savesPages && at < this.bytes.length; at += PAGE) {
      if (!this.isBlankPage(at)) this.saved.set(at, new Uint8Array(this.bytes.subarray(at, at + PAGE)))
    }
    return { pages: this.pages, globals: this.globals.map((global) => global.value), bytes: new Uint8Array() }
  }

  override restore(snapshot: Snapshot): void {
    const isKept = this.savesPages && this.bytes.length <= MAX_WIPED_BYTES
    if (isKept) this.wipe(0, this.bytes.length)
    else this.replaceInstance()
    this.resize(Math.max(snapshot.pages, (Math.max(0, ...this.saved.keys()) + PAGE) / PAGE))
    this.pages = snapshot.pages
    for (const [at, page] of this.saved) this.bytes.set(page, at)
    this.restoreRegisters(snapshot)
    this.exports.stackFloor.value = STACK_FLOOR
  }

  /** Hears of a request for too much memory while the guest's frames are still on the stack. */
  onRefusal?: () => void

  override grow(pages: number): number {
    try {
      return super.grow(pages)
    } catch (error) {
      this.onRefusal?.()
      throw error
    }
  }

  release(): void {
    // By the next turn the caller has let go of the guest.
    if (this.bytes.length > MAX_WIPED_BYTES) setImmediate(() => globalThis.gc?.()).unref()
  }

  private replaceInstance(): void {
    this.instantiate()
    // The collector does not see how much the old one holds.
    globalThis.gc?.()
    if (!this.savesPages) return
    // The top level may have cleared data that the new instance has again.
    this.wipe(this.layout.stack[1], this.bytes.length)
  }

  /** Writes only to the pages that have something in them, so the system need never give the others any memory. */
  private wipe(start: number, end: number): void {
    for (let at = start; at < end; at += PAGE) {
      if (!this.isBlankPage(at)) this.bytes.fill(0, at, at + PAGE)
    }
  }

  private isBlankPage(at: number): boolean {
    return ZEROS.compare(this.bytes, at, at + PAGE) === 0
  }
}
