/**
 * A trace runs on a second copy of the metered interpreter, into which calls to the host are written: probes. They come
 * after the meter and touch no memory, so the copy starts from the same image and uses the same fuel, depth and
 * addresses as the one that grades, which has none of them.
 */
import { type Bytes, Cursor, type FunctionType, I32, join, KIND, signed, unsigned } from './binary'
import { EMPTY, OP } from './instructions'
import type { EditableModule } from './module'

export const PROBE_TYPE: FunctionType = { params: [I32, I32, I32], results: [I32] }
/** The slot of the probe in the interpreter's main loop. A language numbers its others from 1. */
export const INSTRUCTION_PROBE = 0
const SLOTS = 4
/** A countdown that lasts. */
export const LONG_SLEEP = 2 ** 30

export interface ProbedExports {
  probes: WebAssembly.Table
  countdown: WebAssembly.Global
}

export const constant = (value: number): number[] => [OP.i32Const, ...signed(value)]
export const local = (index: number): number[] => [OP.localGet, ...unsigned(index)]

const bufferOf = (body: Uint8Array): Buffer => Buffer.from(body.buffer, body.byteOffset, body.length)

export class Probes {
  private readonly table: number
  private readonly type: number
  private readonly countdown: number

  constructor(private readonly target: EditableModule) {
    this.table = target.addTable(SLOTS)
    this.type = target.typeIndex(PROBE_TYPE)
    this.countdown = target.addGlobal(I32, OP.i32Const, LONG_SLEEP)
    target.exports.set('probes', { kind: KIND.table, index: this.table })
    target.exports.set('countdown', { kind: KIND.global, index: this.countdown })
  }

  /** The position among the bodies of the one function that has these bytes and such a length. */
  find(what: string, landmark: Bytes, fits: (length: number) => boolean = () => true): number {
    const sought = Buffer.from(landmark)
    const found = this.target.bodies.filter((body) => fits(body.length) && bufferOf(body).includes(sought))
    if (found.length !== 1) throw new Error(`Found ${found.length} candidates for ${what}`)
    return this.target.bodies.indexOf(found[0])
  }

  /** Puts code before the first place where a function has the landmark. */
  insertBefore(position: number, landmark: Bytes, code: Bytes): void {
    const body = this.target.bodies[position]
    const at = bufferOf(body).indexOf(Buffer.from(landmark))
    this.target.bodies[position] = join([body.subarray(0, at), code, body.subarray(at)])
  }

  /** Puts code at the start of a function, where its arguments are still as they were given. */
  prepend(position: number, code: Bytes): void {
    const body = this.target.bodies[position]
    const locals = new Cursor(body)
    locals.list(() => [locals.unsigned(), locals.byte()])
    this.target.bodies[position] = join([body.subarray(0, locals.at), code, locals.rest()])
  }

  /** Calls the host, and drops its answer. `args` pushes three integers. */
  tell(slot: number, args: Bytes): number[] {
    return [...this.ask(slot, args), OP.drop]
  }

  /** Like `tell`, but only while the host hears of every instruction. */
  tellIfAwake(slot: number, args: Bytes): number[] {
    return this.ifCountdownBelow(2, this.tell(slot, args))
  }

  /** Counts an instruction. At zero it calls the host, whose answer is the next countdown. */
  countInstruction(args: Bytes): number[] {
    const set = [OP.globalSet, ...unsigned(this.countdown)]
    return [
      ...[OP.globalGet, ...unsigned(this.countdown), ...constant(1), OP.i32Sub, ...set],
      ...this.ifCountdownBelow(1, [...this.ask(INSTRUCTION_PROBE, args), ...set]),
    ]
  }

  private ask(slot: number, args: Bytes): number[] {
    return [...args, ...constant(slot), OP.callIndirect, ...unsigned(this.type), ...unsigned(this.table)]
  }

  private ifCountdownBelow(bound: number, code: number[]): number[] {
    const test = [OP.globalGet, ...unsigned(this.countdown), ...constant(bound), OP.i32LessSigned]
    return [...test, OP.if, EMPTY, ...code, OP.end]
  }
}
