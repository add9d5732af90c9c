import { appendToFile, type Connection } from './connection'
import type { Output } from './guest'
import type { Scalar } from './interpreter'
import type { Machine } from './machine'
import { guestFault } from './messages'
import { SERVICE } from './service'
import type { Watcher } from './watcher'

/** Thrown through a program that asks to end. */
export class Exit {
  constructor(readonly status: number) {}
}

/** Thrown through a guest that imports what it cannot have. */
export class RefusedImport {
  constructor(readonly name: string) {}
}

export const MAX_STDOUT_MB = 8

/**
 * A leftover print must not push right code over its budget, so formatting is refunded. It can run the student's own
 * code, though, so the refund is bounded: by what was printed, and by one allowance for the whole submission.
 */
const REFUND = { perPrint: 5000, perCharacter: 400, total: 40e6, extraFuel: 30e6 }
const CROSSING_FUEL = 10
/** Waiting on a pipe hands the processor to another process and back. */
const WAITING_FUEL = 5000

/** A submission's prints and, for a program, its standard input and output. */
export class Streams {
  private refundable = REFUND.total
  /** The bill when the running print began. */
  private printBegan: number | undefined
  private input = ''
  private connection: Connection | undefined
  private written: string[] = []
  private writtenBytes = 0

  constructor(
    private readonly machine: Machine,
    private readonly output: Output,
    private readonly watcher?: Watcher,
  ) {}

  beginCall(input: string | Connection = ''): void {
    this.printBegan = undefined
    this.input = typeof input === 'string' ? input : ''
    this.connection = typeof input === 'string' ? undefined : input
    if (this.written.length > 0) this.written = []
    this.writtenBytes = 0
  }

  get stdout(): string {
    return this.written.join('')
  }

  serve(service: unknown, argument: unknown): Scalar {
    switch (service) {
      case SERVICE.beginPrint:
        return this.beginPrint()
      case SERVICE.endPrint:
        return void this.endPrint(String(argument))
      case SERVICE.read:
        return this.connection ? null : this.input
      case SERVICE.receive:
        return this.receive()
      case SERVICE.write:
        return void this.write(String(argument))
      case SERVICE.exit:
        return this.exit(typeof argument === 'number' ? argument : 1)
      case SERVICE.refuseImport:
        throw new RefusedImport(String(argument))
      case SERVICE.describeWorkspace:
        return this.describeWorkspace()
      case SERVICE.readFile:
        return this.connection?.workspace?.files.get(String(argument))
      case SERVICE.writeFile:
        return void this.writeFile(String(argument))
    }
  }

  private receive(): string {
    if (!this.connection) return ''
    this.machine.charge(WAITING_FUEL)
    return this.connection.pipe.read()
  }

  private exit(status: number): never {
    if (this.connection?.workspace) this.connection.workspace.exitStatus = status
    throw new Exit(status)
  }

  private describeWorkspace(): string | undefined {
    const workspace = this.connection?.workspace
    return workspace && JSON.stringify([workspace.args, [...workspace.files.keys()], workspace.writable])
  }

  private writeFile(pathAndText: string): void {
    const [path, text = ''] = pathAndText.split('\0')
    if (this.connection?.workspace) appendToFile(this.connection.workspace, path, text)
  }

  /** A print from inside another's formatting is dropped. */
  private beginPrint(): boolean {
    if (this.output.full || this.refundable <= 0 || this.printBegan !== undefined) {
      this.machine.charge(CROSSING_FUEL)
      return false
    }
    this.printBegan = this.machine.fuelUsed
    this.machine.grantExtraFuel(REFUND.extraFuel)
    return true
  }

  private endPrint(text: string): void {
    if (this.printBegan === undefined) return
    const refund = Math.min(
      this.machine.fuelUsed - this.printBegan,
      REFUND.perPrint + REFUND.perCharacter * text.length,
    )
    this.printBegan = undefined
    this.refundable -= refund
    this.output.write(text)
    this.machine.grantExtraFuel(-REFUND.extraFuel)
    this.machine.charge(CROSSING_FUEL - refund)
  }

  private write(text: string): void {
    this.writtenBytes += Buffer.byteLength(text)
    if (this.writtenBytes > MAX_STDOUT_MB << 20) {
      throw guestFault('output-limit', 'guest.stdout-limit', { megabytes: MAX_STDOUT_MB })
    }
    if (text) this.written.push(text)
    this.watcher?.written(text)
    this.connection?.pipe.write(text)
    this.machine.charge(CROSSING_FUEL + (text.length >> 4))
  }
}
