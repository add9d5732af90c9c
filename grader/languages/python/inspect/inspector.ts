import type { SourceFile } from '../../../pack'
import type { Code, Description, FrameVariables, Inspector, Seen, Variable } from '../../../sandbox/inspector'
import type { Machine } from '../../../sandbox/machine'
import { MODULE } from '../../../trace'
import { type PyObject, type Symbols, TYPE_FLAG } from '../cpython'
import { PythonHeap } from './heap'
import {
  BUFFERED_WRITER,
  BYTES,
  CELL,
  CODE,
  FLAG,
  FRAME,
  LIST,
  LOCAL_KIND,
  MODULE_OBJECT,
  OPCODE,
  OWNED_BY_INTERPRETER,
  TEXT_WRITER,
  THREAD,
} from './layout'
import { decodeLines } from './line-table'
import { PythonObjects } from './objects'

const SUBMISSION_FILE = 'submission.py'
const MAX_VARIABLES = 1000
/** More than the largest source compiles to. Code that a submission makes for itself may claim any length. */
const MAX_INSTRUCTIONS = 2_000_000
/** More than either of the buffers of standard output holds. */
const MAX_BUFFERED = 1 << 20

interface PythonCode extends Code {
  locals: { name: string; kind: number }[]
  /** The function around it. */
  owner: string
}

/** A frame's references to objects carry a mark in their lowest bit. With both low bits set, one is a small integer. */
const referent = (reference: number): PyObject => ((reference & 3) === 3 ? 0 : reference & ~1)

export class PythonInspector implements Inspector {
  private readonly heap: PythonHeap
  private readonly objects: PythonObjects
  private readonly sources: Map<string, string>
  /** By the address of a code object. Its line table and its file tell whether that is still the same one. */
  private readonly codes = new Map<PyObject, { lineTable: PyObject; file: PyObject; code?: PythonCode }>()
  private readonly sourceLines = new Map<string, string[]>()
  private sysDict: PyObject | undefined

  constructor(
    machine: Machine,
    private readonly symbols: Symbols,
    source: string,
    provided: SourceFile[],
  ) {
    this.heap = new PythonHeap(machine)
    this.objects = new PythonObjects(this.heap, symbols)
    this.sources = new Map(provided.map(({ name, content }) => [name, content])).set(SUBMISSION_FILE, source)
  }

  runningFrame(): number {
    return this.heap.word(this.symbols.thread + THREAD.frame)
  }

  callerOf(frame: number): number {
    return this.heap.word(frame + FRAME.caller)
  }

  waitingAt(frame: number): number {
    return this.heap.word(frame + FRAME.instruction)
  }

  codeOf(frame: number): PythonCode | undefined {
    const { heap } = this
    if (heap.byte(frame + FRAME.owner) >= OWNED_BY_INTERPRETER) return undefined
    const object = referent(heap.word(frame + FRAME.code))
    const lineTable = heap.word(object + CODE.lineTable)
    const file = heap.word(object + CODE.file)
    const known = this.codes.get(object)
    if (known?.lineTable === lineTable && known.file === file) return known.code
    const code = this.readCode(object, heap.text(file), lineTable)
    this.codes.set(object, { lineTable, file, code })
    return code
  }

  private readCode(object: PyObject, file: string, lineTable: PyObject): PythonCode | undefined {
    const { heap } = this
    const source = this.sources.get(file)
    if (source === undefined) return undefined
    const sourceLines = this.sourceLines.get(file) ?? source.split('\n')
    this.sourceLines.set(file, sourceLines)
    const table = heap.machine.bytes.subarray(lineTable + BYTES.data, lineTable + BYTES.data + heap.sizeOf(lineTable))
    const lines = decodeLines(
      table,
      heap.word(object + CODE.firstLine),
      Math.min(heap.sizeOf(object), MAX_INSTRUCTIONS),
    )
      // What sets a frame up has the line of the `def`, which is not run.
      .fill(0, 0, heap.word(object + CODE.firstTraceable) + 1)
      .map((line) => (line > 0 && line <= sourceLines.length ? line : 0))
    const names = heap.word(object + CODE.localNames)
    const kinds = heap.word(object + CODE.localKinds) + BYTES.data
    const name = heap.text(heap.word(object + CODE.name))
    const outer = heap.text(heap.word(object + CODE.qualifiedName)).split('.<locals>.')
    const start = object + CODE.instructions
    return {
      name,
      file: file === SUBMISSION_FILE ? undefined : file,
      isTopLevel: name === MODULE,
      sourceLines,
      owner: outer.at(-2)?.split('.').at(-1) ?? name,
      locals: Array.from({ length: Math.min(heap.sizeOf(names), MAX_VARIABLES) }, (_, index) => ({
        name: heap.text(heap.tupleItem(names, index)),
        kind: heap.byte(kinds + index),
      })),
      lineAt: (instruction) => lines[(instruction - start) >> 1] ?? 0,
      roleAt: (instruction) => {
        const opcode = heap.byte(instruction)
        return opcode === OPCODE.returnValue || opcode === OPCODE.yieldValue ? 'return' : 'ordinary'
      },
    }
  }

  variablesOf(frame: number): FrameVariables {
    const { heap, objects } = this
    const { locals, owner } = this.codeOf(frame)!
    const own: Variable[] = []
    const enclosed: Variable[] = []
    for (const [index, { name, kind }] of locals.entries()) {
      const stored = referent(heap.word(frame + FRAME.locals + 4 * index))
      if (!stored || name.startsWith('.') || name.startsWith('__class')) continue
      const isCell = kind & (LOCAL_KIND.cell | LOCAL_KIND.free) && objects.layoutOf(stored) === 'cell'
      const value = isCell ? heap.word(stored + CELL.value) : stored
      if (!value) continue
      const cell = isCell ? stored : undefined
      if (!(kind & LOCAL_KIND.free)) own.push({ name, value: objects.see(value), cell })
      else if (!objects.isDefinition(value)) enclosed.push({ name, value: objects.see(value), cell, owner })
    }
    return { own, enclosed, fileVariables: () => this.globalsOf(frame), isFileWhole: true }
  }

  private globalsOf(frame: number): Variable[] {
    const { heap, objects } = this
    return objects
      .named(heap.pairs(heap.word(frame + FRAME.globals), MAX_VARIABLES))
      .filter(([name, value]) => !name.startsWith('__') && !objects.isDefinition(value))
      .map(([name, value]) => ({ name, value: objects.see(value) }))
  }

  resultOf(_instruction: number, operands: number): Seen {
    return this.objects.see(referent(this.heap.word(operands - 4)))
  }

  thrown(operands?: number): string | undefined {
    const { heap } = this
    const object = operands ? referent(heap.word(operands - 4)) : heap.word(this.symbols.thread + THREAD.exception)
    return object && heap.flagsOf(object) & FLAG.exception ? String(this.objects.see(object)) : undefined
  }

  describe(object: number): Description {
    return this.objects.describe(object)
  }

  isAlive(object: number): boolean {
    return this.objects.isAlive(object)
  }

  unflushed(): string {
    const { heap, objects } = this
    const dictOf = (module = 0): PyObject => heap.word(module + MODULE_OBJECT.dict)
    this.sysDict ??= dictOf(objects.lookUp(dictOf(this.symbols.bridge), 'sys'))
    const writer = objects.lookUp(this.sysDict, 'stdout')
    if (!writer || objects.layoutOf(writer) !== '_io.TextIOWrapper') return ''
    const buffer = heap.word(writer + TEXT_WRITER.buffer)
    if (!buffer || objects.layoutOf(buffer) !== '_io.BufferedWriter') return ''
    const start = heap.word(buffer + BUFFERED_WRITER.bytes)
    const [from, to] = [heap.word(buffer + BUFFERED_WRITER.from), heap.word(buffer + BUFFERED_WRITER.to)]
    const buffered = to > from ? heap.machine.bytes.toString('utf8', start + from, start + to) : ''
    return buffered + this.pendingText(heap.word(writer + TEXT_WRITER.pending))
  }

  /** A text, its bytes, or a list of those. */
  private pendingText(pending: PyObject): string {
    const { heap } = this
    if (!pending) return ''
    if (heap.flagsOf(pending) & TYPE_FLAG.str) return heap.text(pending, MAX_BUFFERED)
    const length = heap.sizeOf(pending)
    if (!(heap.flagsOf(pending) & TYPE_FLAG.list)) {
      return heap.machine.bytes.toString('utf8', pending + BYTES.data, pending + BYTES.data + length)
    }
    const items = heap.word(pending + LIST.items)
    return Array.from({ length: Math.min(length, MAX_BUFFERED) }, (_, index) =>
      this.pendingText(heap.word(items + 4 * index)),
    ).join('')
  }
}
