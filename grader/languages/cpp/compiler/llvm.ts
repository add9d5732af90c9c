/** Runs Clang or the linker as a guest: a fresh instance each time, on files in memory, bounded by fuel and memory. */
import { OutOfFuel } from '../../../fault'
import { Machine, OutOfMemory, type Range } from '../../../sandbox/machine'
import { Exit } from '../../../sandbox/streams'
import { PAGES_PER_MEGABYTE } from '../../../sandbox/wasm/metered'
import { argumentCalls, bytesAt, ERRNO, storeLong, type SystemCalls, toNumber } from '../wasi'
import { fileCalls } from './file-calls'
import type { Files } from './files'

export const MAX_COMPILER_MEGABYTES = 640
const STACK: Range = [0, 8 << 20]
const STACK_FLOOR = 64 << 10
/** A system call takes about as long as this much of the compiler's own work. */
const CALL_FUEL = 300

export interface ToolRun {
  /** `failed` is an orderly end, with diagnostics. The others after `done` stopped the tool. */
  outcome: 'done' | 'failed' | 'out-of-fuel' | 'out-of-memory' | 'huge-data' | 'too-deep' | 'crashed'
  printed: string
}

/** The runs of one compilation, which share their files and their fuel. */
export class Llvm {
  constructor(
    private readonly compiled: WebAssembly.Module,
    readonly files: Files,
    public fuel: number,
  ) {}

  run(words: string[], input = ''): ToolRun {
    const { calls, printed } = fileCalls(() => machine, this.files, Buffer.from(input))
    let draws = 0
    const allowed: SystemCalls = {
      ...calls,
      ...argumentCalls(() => machine, ['llvm', ...words]),
      clock_time_get: (_clock, _precision, address) => storeLong(machine, address, 0),
      random_get(address, length) {
        bytesAt(machine, address, length).fill(++draws)
        machine.charge(length >> 4)
        return ERRNO.success
      },
      proc_exit(status) {
        throw new Exit(status)
      },
    }
    const imports: WebAssembly.ModuleImports = {}
    for (const { name } of WebAssembly.Module.imports(this.compiled)) {
      imports[name] = (...args: (number | bigint)[]) => {
        machine.charge(CALL_FUEL)
        return allowed[name]?.(...args.map(toNumber)) ?? ERRNO.noSystem
      }
    }
    const layout = { maxPages: MAX_COMPILER_MEGABYTES * PAGES_PER_MEGABYTE, stack: STACK, scratch: [] }
    const machine: Machine<{ _start(): void }> = new Machine(this.compiled, { wasi_snapshot_preview1: imports }, layout)
    // It gets no extra fuel for growing.
    machine.overrun = Infinity
    machine.exports.stackFloor.value = STACK_FLOOR
    machine.refuel(Math.max(0, this.fuel))
    const outcome = start(machine)
    this.fuel -= machine.fuelUsed
    return { outcome, printed: printed() }
  }
}

function start(machine: Machine<{ _start(): void }>): ToolRun['outcome'] {
  try {
    machine.exports._start()
    return 'done'
  } catch (error) {
    if (error instanceof Exit) return error.status === 0 ? 'done' : 'failed'
    // Only the zeros of a global array, which Clang spells out, make it ask for most of its memory at once.
    if (error instanceof OutOfMemory)
      return machine.megabytesUsed < MAX_COMPILER_MEGABYTES / 4 ? 'huge-data' : 'out-of-memory'
    if (error instanceof OutOfFuel) return 'out-of-fuel'
    if (!(error instanceof WebAssembly.RuntimeError)) throw error
    if (machine.exhausted) return machine.exhausted === 'fuel' ? 'out-of-fuel' : 'too-deep'
    return 'crashed'
  }
}
