import type { AuthorCode } from '../../../sandbox/guest'
import type { Code, Description, FrameVariables, Inspector, Role, Seen, Variable } from '../../../sandbox/inspector'
import type { Machine } from '../../../sandbox/machine'
import { MODULE } from '../../../trace'
import { PROVIDED_FOLDER, SUBMISSION_FILE, type Symbols, TAG } from '../quickjs'
import { QuickJsHeap } from './heap'
import {
  BYTECODE,
  BYTECODE_CLASSES,
  CLASS,
  CLOSURE_VARIABLE,
  FRAME,
  FUNCTION,
  MODULE_RECORD,
  OPCODE,
  RUNTIME,
  TAG_OF,
  VARIABLE,
} from './layout'
import { QuickJsObjects } from './objects'
import { isWrapper, type Outline, Outlines, readMarks, VARIABLE_IN_COLUMN, variableNames } from './outlines'

const withRole = (role: Role, names: (keyof typeof OPCODE)[]) =>
  names.map((name): [number, Role] => [OPCODE[name], role])

const ROLES = new Map([
  ...withRole('return', ['return', 'returnUndefined', 'returnAsync', 'yield', 'yieldAll', 'yieldAllAsync', 'await']),
  ...withRole('tail-call', ['tailCall', 'tailCallMethod']),
  ...withRole('quiet', ['drop', 'nop', 'setUninitialized', 'closeLocal', 'catch', 'enterFinally', 'leaveFinally']),
  ...withRole('quiet', ['ifFalse', 'ifTrue', 'ifFalse8', 'ifTrue8', 'forInNext', 'forOfNext', 'closeIterator']),
  ...withRole('quiet', ['goto', 'goto8', 'goto16']),
  ...withRole('pause', ['initialYield']),
])
const JUMPS: number[] = [OPCODE.goto, OPCODE.goto8, OPCODE.goto16]
const WRITTEN_JUMP = /\b(break|continue)\b/
const ONLY_CLOSES = /^[\s\])};,]*(else[\s{]*)?(\/\/.*)?$/
/** What the compiler keeps in variables of its own. */
const INTERNAL_NAME = /^$|^[<#]|\./
const WRAPPER_NAMES = ['this', 'exports', 'require', 'module', 'arguments']
const TOP_LEVEL_NAME = '<eval>'

interface QuickJsCode extends Code {
  bytecode: number
  outline: Outline | undefined
  names: string[]
}

export class QuickJsInspector implements Inspector {
  readonly objects: QuickJsObjects
  readonly outlines: Outlines
  /** The record of the submission, if that is an ES module. */
  module = 0
  private readonly heap: QuickJsHeap
  private readonly sources: Map<string, string>
  private readonly sourceLines = new Map<string, string[]>()
  /** By the address of a function's bytecode. Its file and its length tell whether that is still the same one. */
  private readonly codes = new Map<number, { file: number; length: number; code?: QuickJsCode }>()
  /** The symbols of the private fields that the submission's code can name. */
  private readonly privateNames = new Set<number>()

  constructor(
    machine: Machine,
    symbols: Symbols,
    source: string,
    author: AuthorCode,
    capabilityOf: (handle: number) => string | undefined,
  ) {
    this.heap = new QuickJsHeap(machine, symbols.runtime)
    this.outlines = new Outlines(this.heap)
    const mayShow = (symbol: number): boolean => !author.driver || this.privateNames.has(symbol)
    this.objects = new QuickJsObjects(this.heap, { capabilityOf, mayShow })
    this.sources = new Map(author.provided.map(({ name, content }) => [PROVIDED_FOLDER + name, content]))
    this.sources.set(SUBMISSION_FILE, source)
  }

  shows(path: string): boolean {
    return this.sources.has(path)
  }

  runningFrame(): number {
    return this.heap.word(this.heap.runtime + RUNTIME.frame)
  }

  callerOf(frame: number): number {
    return this.heap.word(frame + FRAME.caller)
  }

  /** A frame keeps the address after the instruction. */
  waitingAt(frame: number): number {
    return this.heap.word(frame + FRAME.instruction) - 1
  }

  codeOf(frame: number): QuickJsCode | undefined {
    const { heap } = this
    const callee = heap.objectAt(frame + FRAME.function)
    if (!callee || !BYTECODE_CLASSES.includes(heap.classOf(callee))) return undefined
    const bytecode = heap.word(callee + FUNCTION.bytecode)
    const file = heap.word(bytecode + BYTECODE.file)
    const length = heap.word(bytecode + BYTECODE.length)
    const known = this.codes.get(bytecode)
    if (known?.file === file && known.length === length) return known.code
    const code = this.readCode(callee, bytecode, heap.atomText(file))
    this.codes.set(bytecode, { file, length, code })
    return code
  }

  private readCode(callee: number, bytecode: number, path: string): QuickJsCode | undefined {
    const { heap } = this
    const source = this.sources.get(path)
    const name = heap.atomText(heap.word(bytecode + BYTECODE.name))
    const isModule = path === SUBMISSION_FILE && this.module !== 0
    // Of a script, the top level only calls the wrapper.
    if (source === undefined || (name === TOP_LEVEL_NAME && !isModule)) return undefined
    // Sucrase adds helpers for imports.
    if (name.startsWith('_') && !source.includes(name)) return undefined
    const sourceLines = this.sourceLines.get(path) ?? source.split('\n')
    this.sourceLines.set(path, sourceLines)
    const outline = this.outlines.of(bytecode)
    const { lines } = outline ?? readMarks(heap, bytecode)
    const start = heap.word(bytecode + BYTECODE.instructions)
    const lineAt = (instruction: number): number => Math.min(lines[instruction - start] ?? 0, sourceLines.length)
    const isTopLevel = isModule ? name === TOP_LEVEL_NAME : isWrapper(heap, bytecode)
    const roles: Role[] = []
    return {
      // A method or an arrow function gets its name only when it is defined, so its bytecode has none.
      name: isTopLevel ? MODULE : name || heap.ownText(callee, 'name') || '<anonymous>',
      file: path === SUBMISSION_FILE ? undefined : path.slice(PROVIDED_FOLDER.length),
      isTopLevel,
      sourceLines,
      bytecode,
      outline,
      names: variableNames(heap, bytecode),
      lineAt,
      roleAt: (instruction) =>
        (roles[instruction - start] ??= roleOf(heap.machine.bytes[instruction], sourceLines[lineAt(instruction) - 1])),
    }
  }

  variablesOf(frame: number, instruction: number): FrameVariables {
    const { heap } = this
    const code = this.codeOf(frame)!
    const locals = this.localsOf(frame, code, instruction)
    const captured = this.capturedBy(heap.objectAt(frame + FRAME.function))
    const owners = code.outline?.owners ?? new Map<string, string>()
    const isOwn = ({ name }: Stored): boolean => name === 'this'
    const isEnclosed = (stored: Stored): boolean => !isOwn(stored) && owners.has(stored.name)
    const isData = ({ name, value }: Stored) => this.isWritten(name, code) && !this.objects.isDefinition(value)
    const inModule = code.file === undefined && this.module !== 0
    const ofFile = (): Stored[] => {
      if (code.isTopLevel) return [...captured, ...locals]
      const used = captured.filter((stored) => !isEnclosed(stored))
      return inModule ? [...this.capturedBy(heap.objectAt(this.module + MODULE_RECORD.function)), ...used] : used
    }
    const enclosed = this.shown(captured.filter((stored) => isEnclosed(stored) && isData(stored)))
    return {
      own: code.isTopLevel ? [] : this.shown([...captured.filter(isOwn), ...locals]),
      enclosed: enclosed.map((variable) => ({ ...variable, owner: owners.get(variable.name) || '<anonymous>' })),
      fileVariables: () => this.shown(ofFile().filter(isData)),
      isFileWhole: code.isTopLevel,
    }
  }

  /** The wrapper has names of its own, and so has each import that was turned into a `require`. */
  private isWritten(name: string, { sourceLines }: Code): boolean {
    if (name.startsWith('_')) return sourceLines.some((line) => line.includes(name))
    return !WRAPPER_NAMES.includes(name)
  }

  /** `this`, the arguments, and the locals in scope. Of two with one name, the inner comes later. */
  private localsOf(frame: number, { bytecode, names, outline }: QuickJsCode, instruction: number): Stored[] {
    const { heap } = this
    const argCount = heap.halfWord(bytecode + BYTECODE.argCount)
    const definitionOf = (index: number) => heap.word(bytecode + BYTECODE.variables) + index * VARIABLE.length
    const inScope = new Set<number>()
    const offset = instruction - heap.word(bytecode + BYTECODE.instructions)
    let next = (outline?.columns[offset] ?? 0) - VARIABLE_IN_COLUMN
    for (
      ;
      next >= 0 && !inScope.has(argCount + next);
      next = heap.word(definitionOf(argCount + next) + VARIABLE.next)
    ) {
      inScope.add(argCount + next)
    }
    const locals = names.flatMap((name, index): Stored[] => {
      const definition = definitionOf(index)
      if (outline && heap.word(definition + VARIABLE.scope) > 0 && !inScope.has(index)) return []
      const row = index < argCount ? heap.word(frame + FRAME.args) : heap.word(frame + FRAME.locals) - 8 * argCount
      const isCaptured = heap.machine.bytes[definition + VARIABLE.flags] & VARIABLE.isCaptured
      const cell = heap.word(frame + FRAME.cells) + 4 * heap.halfWord(definition + VARIABLE.cellIndex)
      return [{ name, value: row + 8 * index, cell: isCaptured ? heap.word(cell) : 0 }]
    })
    return [...locals.filter(({ name }) => name === 'this'), ...locals.filter(({ name }) => name !== 'this')]
  }

  private capturedBy(callee: number): Stored[] {
    const { heap } = this
    if (!callee) return []
    const bytecode = heap.word(callee + FUNCTION.bytecode)
    const captured: Stored[] = []
    for (let index = 0; index < heap.halfWord(bytecode + BYTECODE.closureCount); index++) {
      const definition = heap.word(bytecode + BYTECODE.closureVariables) + index * CLOSURE_VARIABLE.length
      const name = heap.atomText(heap.word(definition + CLOSURE_VARIABLE.name))
      const cell = heap.word(heap.word(callee + FUNCTION.cells) + 4 * index)
      if (!cell) continue
      const value = heap.valueInCell(cell)
      if (name.startsWith('#') && heap.tagAt(value) === TAG.symbol) this.privateNames.add(heap.word(value))
      captured.push({ name, value, cell })
    }
    return captured
  }

  private shown(variables: Stored[]): Variable[] {
    return variables
      .filter(({ name, value }) => !INTERNAL_NAME.test(name) && this.heap.tagAt(value) !== TAG_OF.uninitialized)
      .map(({ name, value, cell }) => ({ name, value: this.objects.seeAt(value), cell: cell || undefined }))
  }

  resultOf(instruction: number, operands: number): Seen {
    const isUndefined = this.heap.machine.bytes[instruction] === OPCODE.returnUndefined
    return isUndefined ? 'undefined' : this.objects.seeAt(operands - 8)
  }

  thrown(operands?: number): string | undefined {
    const { heap } = this
    const value = operands ? operands - 8 : heap.runtime + RUNTIME.exception
    const object = heap.objectAt(value)
    const isError = object !== 0 && heap.classOf(object) === CLASS.error
    if (!isError && (operands || heap.tagAt(value) === TAG_OF.uninitialized)) return undefined
    const seen = this.objects.seeAt(value)
    return typeof seen === 'string' ? seen : `<${this.describe(seen).name}>`
  }

  describe(object: number): Description {
    return this.objects.describe(object)
  }

  isAlive(object: number): boolean {
    return this.objects.isAlive(object)
  }
}

/** A variable, with the address of its value. `cell` is 0 unless closures share it. */
interface Stored {
  name: string
  value: number
  cell: number
}

function roleOf(opcode: number, line = ''): Role {
  if (JUMPS.includes(opcode) && WRITTEN_JUMP.test(line)) return 'ordinary'
  return ROLES.get(opcode) ?? (ONLY_CLOSES.test(line) ? 'quiet' : 'ordinary')
}
