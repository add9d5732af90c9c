/** All of a system that a program has: the standard streams, a clock that stands still, and seeded random bytes. */
import { createHash } from 'node:crypto'
import { StringDecoder } from 'node:string_decoder'
import { FIXED_TIME_MS } from '../../../sandbox/imports'
import { SERVICE } from '../../../sandbox/service'
import {
  argumentCalls,
  bytesAt,
  ERRNO,
  FILE_TYPE,
  piecesAt,
  positionAfterSeek,
  scatter,
  storeDescriptor,
  storeLong,
  storeWord,
  type SystemCalls,
} from '../wasi'
import type { ProgramMachine } from './program-machine'
import { withWorkspace, workspaceCalls, type WorkspaceCalls } from './workspace-calls'

const [STDIN, STDOUT, STDERR] = [0, 1, 2]
const FUEL_PER_RANDOM_BYTE = 8
const FUEL_PER_PIECE = 4
const MAX_PART_BYTES = 1 << 20
/** A leftover print must not push right code over its budget. The refund is about what the library takes for it. */
const REFUND = { perWrite: 150, perByte: 10, total: 40e6 }

export class System {
  private input: Uint8Array = new Uint8Array()
  private position = 0
  private isPiped = false
  private workspace: WorkspaceCalls | undefined
  private draws = 0
  private refundable = REFUND.total
  private billAtLastPrint = 0
  private decoders = [new StringDecoder(), new StringDecoder(), new StringDecoder()]

  constructor(
    private readonly machine: () => ProgramMachine,
    private readonly serve: (service: number, argument?: string | number) => unknown,
    private readonly isProgram: boolean,
  ) {}

  restartRandom(): void {
    this.draws = 0
    this.billAtLastPrint = 0
  }

  beginProgram(): void {
    this.restartRandom()
    const whole = this.serve(SERVICE.read)
    this.isPiped = whole === null
    const description = this.isPiped && this.serve(SERVICE.describeWorkspace)
    this.workspace = description ? workspaceCalls(this.machine, this.serve, String(description)) : undefined
    this.input = Buffer.from(String(whole ?? ''))
    this.position = 0
    this.decoders = this.decoders.map(() => new StringDecoder())
  }

  /** The input is a file, unless another program writes it. */
  private isSeekable(descriptor: number): boolean {
    return descriptor === STDIN && this.isProgram && !this.isPiped
  }

  private pieces(list: number, count: number): Buffer[] {
    const pieces = piecesAt(this.machine(), list, count)
    this.machine().charge(FUEL_PER_PIECE * pieces.length)
    return pieces
  }

  private print(piece: Buffer, descriptor: number): void {
    if (this.serve(SERVICE.beginPrint))
      this.serve(SERVICE.endPrint, this.decoders[descriptor].write(piece.subarray(0, MAX_PART_BYTES)))
    const machine = this.machine()
    const used = Math.max(0, machine.fuelUsed - this.billAtLastPrint)
    const refund = Math.min(used, this.refundable, REFUND.perWrite + REFUND.perByte * piece.length)
    this.refundable -= refund
    machine.charge((piece.length >> 4) - refund)
    this.billAtLastPrint = machine.fuelUsed
  }

  calls(): SystemCalls {
    return withWorkspace(this.standardCalls(), () => this.workspace)
  }

  private standardCalls(): SystemCalls {
    const { machine } = this
    return {
      ...argumentCalls(machine, ['submission']),
      // No folder is open, so the C library itself answers that there is no such file.
      fd_prestat_get: () => ERRNO.badFile,
      fd_close: () => ERRNO.success,
      fd_seek: (descriptor, offset, whence, result) => {
        if (!this.isSeekable(descriptor)) return ERRNO.notSeekable
        machine().endSetup()
        const position = positionAfterSeek(offset, whence, this.position, this.input.length)
        const isValid = Number.isSafeInteger(position) && position >= 0
        return isValid ? storeLong(machine(), result, (this.position = position)) : ERRNO.invalid
      },
      fd_tell: (descriptor, result) =>
        this.isSeekable(descriptor) ? storeLong(machine(), result, this.position) : ERRNO.notSeekable,
      fd_fdstat_get: (descriptor, address) =>
        descriptor <= STDERR ? storeDescriptor(machine(), address, FILE_TYPE.file) : ERRNO.badFile,
      fd_filestat_get: (descriptor, address) => {
        if (descriptor !== STDIN) return ERRNO.badFile
        machine().endSetup()
        bytesAt(machine(), address, 64).fill(0)[16] = FILE_TYPE.file
        return storeLong(machine(), address + 32, this.isPiped ? 0 : this.input.length)
      },
      fd_pread: (descriptor, list, count, position, result) => {
        if (!this.isSeekable(descriptor) || position < 0) return ERRNO.notSeekable
        machine().endSetup()
        const length = scatter(this.input.subarray(position), this.pieces(list, count))
        machine().charge(length >> 4)
        return storeWord(machine(), result, length)
      },
      fd_read: (descriptor, list, count, result) => {
        if (descriptor !== STDIN) return ERRNO.badFile
        machine().endSetup()
        if (this.isPiped && this.position === this.input.length) {
          this.input = Buffer.from(String(this.serve(SERVICE.receive)))
          this.position = 0
        }
        const length = scatter(this.input.subarray(this.position), this.pieces(list, count))
        this.position += length
        machine().charge(length >> 4)
        return storeWord(machine(), result, length)
      },
      fd_write: (descriptor, list, count, result) => {
        if (descriptor !== STDOUT && descriptor !== STDERR) return ERRNO.badFile
        let length = 0
        for (const piece of this.pieces(list, count).filter(({ length }) => length > 0)) {
          if (descriptor === STDOUT && this.isProgram) this.writeOutput(piece)
          else this.print(piece, descriptor)
          length += piece.length
        }
        return storeWord(machine(), result, length >>> 0)
      },
      clock_time_get: (_clock, _precision, address) =>
        storeLong(machine(), address, BigInt(FIXED_TIME_MS) * 1_000_000n),
      clock_res_get: (_clock, address) => storeLong(machine(), address, 1),
      random_get: (address, length) => {
        machine().charge(200 + FUEL_PER_RANDOM_BYTE * length)
        const target = bytesAt(machine(), address, length)
        target.set(createHash('shake128', { outputLength: length }).update(String(this.draws++)).digest())
        return ERRNO.success
      },
      // Sleeping returns at once.
      poll_oneoff: (_subscriptions, events, _count, result) => {
        bytesAt(machine(), events, 32).fill(0)
        return storeWord(machine(), result, 1)
      },
      sched_yield: () => ERRNO.success,
      proc_exit: (status) => void this.serve(SERVICE.exit, status | 0),
    }
  }

  /** In parts, so that the limit on output is met before a huge piece has been made into text. */
  private writeOutput(piece: Buffer): void {
    for (let at = 0; at < piece.length; at += MAX_PART_BYTES) {
      this.serve(SERVICE.write, this.decoders[STDOUT].write(piece.subarray(at, at + MAX_PART_BYTES)))
    }
  }
}
