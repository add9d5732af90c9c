/*
 * QuickJS keeps a line only for instructions that can throw, and does not keep where a block's variables end. A trace
 * needs both for every instruction. So each file is first compiled once more, in memory that is then put back, while a
 * probe marks each instruction with its line, and in place of a column with the latest variable in scope. Marks change
 * no instruction, so this table fits the code that really runs.
 */
import type { Machine } from '../../../sandbox/machine'
import { onProbe } from '../../../sandbox/watcher'
import type { Value } from '../quickjs'
import { payloadOf, tagOf } from '../values'
import type { QuickJsHeap } from './heap'
import { BYTECODE, FUNCTION_IN_PARSER, MODULE_RECORD, OPCODE, PARSER, TAG_OF, VARIABLE } from './layout'
import { type CompilerExports, PROBE } from './probes'

/** What is known of each byte of a function's code. */
export interface Marks {
  lines: Int32Array
  columns: Int32Array
}

export interface Outline extends Marks {
  /** By name, which function declares each variable of the functions around it. The top level's are not here. */
  owners: Map<string, string>
}

/** Added to the index of a variable, which is negative for none, to make a column. */
export const VARIABLE_IN_COLUMN = 3
const CLOSING_BRACE = 0x7d
/** An entry of a line table is one byte if its two differences are small, and else a zero and two numbers. */
const SHORT_ENTRY = { lineRange: 5, lowestLine: -1 }

export function readMarks(heap: QuickJsHeap, bytecode: number): Marks {
  const { bytes } = heap.machine
  const length = heap.word(bytecode + BYTECODE.length)
  const marks = { lines: new Int32Array(length), columns: new Int32Array(length) }
  let at = heap.word(bytecode + BYTECODE.lineTable)
  const end = at + heap.word(bytecode + BYTECODE.lineTableLength)
  const unsigned = (): number => {
    let value = 0
    for (let shift = 0; ; shift += 7) {
      value |= (bytes[at] & 127) << shift
      if (!(bytes[at++] & 128)) return value
    }
  }
  const signed = (): number => {
    const value = unsigned()
    return (value >>> 1) ^ -(value & 1)
  }
  let offset = 0
  let line = heap.word(bytecode + BYTECODE.line)
  let column = heap.word(bytecode + BYTECODE.column)
  const markUpTo = (next: number): void => {
    marks.lines.fill(line, offset, next)
    marks.columns.fill(column, offset, next)
  }
  for (let isFirst = true; at < end; isFirst = false) {
    const entry = bytes[at++] - 1
    const next = offset + (entry < 0 ? unsigned() : Math.floor(entry / SHORT_ENTRY.lineRange))
    // What comes before the first entry only sets the frame up.
    if (!isFirst) markUpTo(next)
    offset = next
    line += entry < 0 ? signed() : (entry % SHORT_ENTRY.lineRange) + SHORT_ENTRY.lowestLine
    column += signed()
  }
  markUpTo(length)
  return marks
}

/** The arguments, and then the locals. */
export function variableNames(heap: QuickJsHeap, bytecode: number): string[] {
  const length = heap.halfWord(bytecode + BYTECODE.argCount) + heap.halfWord(bytecode + BYTECODE.localCount)
  const first = heap.word(bytecode + BYTECODE.variables)
  return Array.from({ length }, (_, index) => heap.atomText(heap.word(first + index * VARIABLE.length)))
}

/** Code that is no ES module runs in a function that the host puts around it, from the first character on. */
export function isWrapper(heap: QuickJsHeap, bytecode: number): boolean {
  const isAtStart = heap.word(bytecode + BYTECODE.line) === 1 && heap.word(bytecode + BYTECODE.column) <= 2
  return isAtStart && heap.atomText(heap.word(bytecode + BYTECODE.name)) === ''
}

export class Outlines {
  private readonly outlines = new Map<string, Outline>()

  constructor(private readonly heap: QuickJsHeap) {}

  of(bytecode: number): Outline | undefined {
    return this.outlines.get(this.keyOf(bytecode))
  }

  private keyOf(bytecode: number): string {
    const { heap } = this
    const names = [BYTECODE.file, BYTECODE.name].map((offset) => heap.atomText(heap.word(bytecode + offset)))
    const numbers = [BYTECODE.line, BYTECODE.column, BYTECODE.length].map((offset) => heap.word(bytecode + offset))
    return [...names, ...numbers].join(' ')
  }

  /** `compile` gives a compiled file. The machine is left as it was. */
  learn(compile: () => Value): void {
    const { heap } = this
    const { machine } = heap
    const before = machine.snapshot()
    const depth = machine.exports.getDepth()
    this.markInstructions(machine)
    machine.unbilled(() => {
      try {
        const compiled = compile()
        const [tag, payload] = [tagOf(compiled), payloadOf(compiled)]
        if (tag === TAG_OF.bytecode) this.collect(payload, new Map(), true)
        if (tag === TAG_OF.module) this.collect(heap.word(payload + MODULE_RECORD.function), new Map(), true)
      } catch {
        // What is too deep or too large to compile with marks keeps QuickJS's own lines.
      }
    })
    ignoreCompiler(machine)
    machine.restore(before)
    machine.exports.setDepth(depth)
  }

  private markInstructions(machine: Machine): void {
    const { heap } = this
    const { markPlace } = machine.exports as unknown as CompilerExports
    let parser = 0
    onProbe(machine, PROBE.scope, (address) => (parser = address))
    onProbe(machine, PROBE.emit, (compiled, opcode) => {
      if (!parser) return 0
      const line = heap.word(parser + (this.endsFunction(parser, opcode) ? PARSER.tokenLine : PARSER.lastLine))
      markPlace(compiled, line, heap.word(compiled + FUNCTION_IN_PARSER.latestVariable) + VARIABLE_IN_COLUMN)
      return 0
    })
  }

  /** The return that nobody wrote belongs to the closing brace. */
  private endsFunction(parser: number, opcode: number): boolean {
    const { heap } = this
    if (opcode !== OPCODE.returnUndefined || heap.word(parser + PARSER.token) !== CLOSING_BRACE) return false
    const end = heap.word(parser + PARSER.lastTokenEnd)
    return !/\breturn;?$/.test(heap.machine.bytes.toString('latin1', end - 'return; '.length, end))
  }

  private collect(bytecode: number, owners: Map<string, string>, isTopLevel: boolean): void {
    const { heap } = this
    this.outlines.set(this.keyOf(bytecode), { ...readMarks(heap, bytecode), owners })
    const constants = heap.word(bytecode + BYTECODE.constants)
    const inner = Array.from({ length: heap.word(bytecode + BYTECODE.constantCount) }, (_, i) => constants + 8 * i)
      .filter((value) => heap.tagAt(value) === TAG_OF.bytecode)
      .map((value) => heap.word(value))
    if (inner.length === 0) return
    const name = heap.atomText(heap.word(bytecode + BYTECODE.name))
    const declared = isTopLevel ? [] : variableNames(heap, bytecode)
    const ownersInside = new Map([...owners, ...declared.map((variable): [string, string] => [variable, name])])
    for (const other of inner) this.collect(other, ownersInside, isTopLevel && isWrapper(heap, other))
  }
}

export function ignoreCompiler(machine: Machine): void {
  for (const slot of [PROBE.scope, PROBE.emit]) onProbe(machine, slot, () => 0)
}
