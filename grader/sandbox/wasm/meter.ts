/**
 * Theory of operation. An interpreter's own hooks miss loops inside its built-ins, so the limits are written into its
 * machine code instead, once, at build time:
 *
 * - Fuel. Every function entry and loop header takes one unit from a counter, and bulk memory operations one for each
 *   16 bytes. Below zero the guest traps. No code runs long without passing one of these.
 * - Depth. Every function that calls another takes an estimate of its native frame from a second counter, and gives it
 *   back when it returns. The guest thus traps at the same point on every run, before the host's stack overflows.
 *   The C stack, which lies in the guest's memory, is checked against its floor wherever its pointer moves.
 * - Memory. `memory.size` and `memory.grow` go to the host, which keeps a size of its own. Real memory never shrinks;
 *   this one does when the guest is reset, so a guest cannot tell what ran before it.
 *
 * A compiled submission is metered in the same way after each compilation, with the differences of `ProgramOptions`.
 *
 * After a trap the counter that is negative gives the reason.
 */
import { type Bytes, Cursor, extend, F64, I32, I64, join, KIND, signed, unsigned } from './binary'
import { EMPTY, nestingChange, nextInstruction, OP } from './instructions'
import type { EditableModule } from './module'
import { GROW_TYPE, HOST_SLOTS, SAVED_GLOBAL, SIZE_TYPE } from './metered'
import { Stretch } from './stretch'

/**
 * For a module that is itself the submission. It must have been validated, or an index that is out of range could come
 * to name a counter. Long stretches without a loop pay too, and its imports must never call back into it.
 */
export interface ProgramOptions {
  /** The fuel for one payment in this function. */
  priceOf(functionIndex: number): number
  /** Hears that a body's code from the offset `from` on now stands at the offset `to`. */
  onMove(position: number, from: number, to: number): void
}

export interface MeterOptions {
  maxPages: number
  /** The module's own exports that the host uses. The rest are dropped, which makes instances cheaper. */
  keep: readonly string[]
  /** Calls to the first function go to the second. */
  redirect?: Map<number, number>
  program?: ProgramOptions
}

const get = (global: number): number[] => [OP.globalGet, ...unsigned(global)]
const set = (global: number): number[] => [OP.globalSet, ...unsigned(global)]
const i32 = (value: number): number[] => [OP.i32Const, ...signed(value)]

/** Bytes of native stack. Enough for either of V8's compilers; a test compares the depths that they reach. */
function frameWeight(variables: number, codeLength: number): number {
  return 104 + 8 * variables + (codeLength >> 9)
}

/** What the meter adds to a module, for all of its functions. */
function addCounters(target: EditableModule) {
  const fuel = target.addGlobal(I64, OP.i64Const)
  const [depth, stackFloor, length] = [0, 1, 2].map(() => target.addGlobal(I32, OP.i32Const))
  const stackPointer = target.exported('__stack_pointer').index
  const firstSlot = target.addTableSlots(HOST_SLOTS.count)
  const callHost = (slot: number, type: number) => [...i32(firstSlot + slot), OP.callIndirect, ...unsigned(type), 0]
  return {
    fuel,
    depth,
    stackFloor,
    stackPointer,
    /** Holds the length of a bulk operation while it is paid for. */
    length,
    callSize: callHost(HOST_SLOTS.size, target.typeIndex(SIZE_TYPE)),
    callGrow: callHost(HOST_SLOTS.grow, target.typeIndex(GROW_TYPE)),
  }
}
type Counters = ReturnType<typeof addCounters>

/** The two locals that each function gains, as they are declared. They spare a check from reading its counter again. */
const SCRATCH_LOCALS = [
  [1, I64],
  [1, I32],
]

/**
 * The code for one function, whose scratch locals start at `scratch`. Its body is put inside two blocks, each followed
 * by a trap, so that a check is a single branch that is never taken. `nesting` counts the blocks that are open inside
 * these two.
 */
function makeSnippets(counters: Counters, scratch: number, weight: number, price: number) {
  const { fuel, depth, stackFloor, stackPointer, length } = counters
  const payment = [OP.i64Const, ...signed(price)]
  const tee = (local: number) => [OP.localTee, ...unsigned(local)]
  const local = (index: number) => [OP.localGet, ...unsigned(index)]
  const outOfFuelIf = (nesting: number) => [OP.brIf, ...unsigned(nesting)]
  const tooDeepIf = (nesting: number) => [OP.brIf, ...unsigned(nesting + 1)]
  const spend = (amount: number[], nesting: number) => [
    ...[...get(fuel), ...amount, OP.i64Sub, ...tee(scratch), ...set(fuel)],
    ...[...local(scratch), OP.i64Const, 0, OP.i64LessSigned, ...outOfFuelIf(nesting)],
  ]
  return {
    openTraps: [OP.block, EMPTY, OP.block, EMPTY],
    closeTraps: [OP.return, OP.end, OP.unreachable, OP.end, ...i32(-1), ...set(depth), OP.unreachable],
    count: [...get(fuel), ...payment, OP.i64Sub, ...set(fuel)],
    tick: (nesting: number) => spend(payment, nesting),
    bulk: (nesting: number) => [
      ...set(length),
      ...spend([...get(length), ...i32(4), OP.i32ShiftRight, OP.i64FromI32], nesting),
      ...get(length),
    ],
    descend: [
      ...[...get(depth), ...i32(weight), OP.i32Sub, ...tee(scratch + 1), ...set(depth)],
      ...[...local(scratch + 1), ...i32(0), OP.i32LessSigned, ...tooDeepIf(0)],
    ],
    ascend: [...get(depth), ...i32(weight), OP.i32Add, ...set(depth)],
    checkStack: (nesting: number) => [
      ...get(stackPointer),
      ...get(stackFloor),
      OP.i32LessSigned,
      ...tooDeepIf(nesting),
    ],
  }
}

/** Calls to the functions before `firstCounted` are left out. */
function makesCalls(code: Cursor, firstCounted: number): boolean {
  while (!code.done) {
    const start = code.at
    const opcode = nextInstruction(code)
    if (opcode === OP.callIndirect) return true
    if (opcode === OP.call && new Cursor(code.bytes.subarray(start + 1)).unsigned() >= firstCounted) return true
  }
  return false
}

function meterFunction(
  target: EditableModule,
  position: number,
  counters: Counters,
  options: MeterOptions,
): Uint8Array {
  const body = target.bodies[position]
  const { program } = options
  const imports = target.importedFunctions.length
  const { params, results } = target.typeOf(imports + position)
  const code = new Cursor(body)
  let variables = params.length
  code.list(() => [(variables += code.unsigned()), code.byte()])
  const price = program?.priceOf(imports + position) ?? 1
  const snippets = makeSnippets(counters, variables, frameWeight(variables, body.length), price)
  const isLeaf = !makesCalls(new Cursor(code.rest()), program ? imports : 0)
  const ascend = isLeaf ? [] : snippets.ascend

  // The body becomes a block, so that a branch to its outermost label still passes the code that gives depth back.
  const blockType = results.length > 1 ? signed(target.typeIndex({ params: [], results })) : [results[0] ?? EMPTY]
  const entry = isLeaf ? snippets.count : [...snippets.tick(0), ...snippets.descend]
  const locals = extend(body.subarray(0, code.at), SCRATCH_LOCALS)
  const parts: Bytes[] = [locals, snippets.openTraps, entry, [OP.block, ...blockType]]
  let nesting = 1
  let copied = code.at
  let written = parts.reduce((length, part) => length + part.length, 0)
  program?.onMove(position, copied, written)
  const splice = (from: number, to: number, replacement: Bytes) => {
    parts.push(body.subarray(copied, from), replacement)
    written += from - copied + replacement.length
    copied = to
    program?.onMove(position, copied, written)
  }
  const stretch = program && new Stretch()
  while (!code.done) {
    const start = code.at
    const opcode = nextInstruction(code)
    const operand = () => new Cursor(body.subarray(start + 1)).unsigned()
    if (stretch?.takePayment()) splice(start, start, snippets.count)
    stretch?.pass(opcode, body, start)
    nesting += nestingChange(opcode)
    if (opcode === OP.loop) splice(code.at, code.at, snippets.tick(nesting))
    else if (opcode === OP.return) splice(start, start, ascend)
    else if (opcode === OP.memoryCopy || opcode === OP.memoryFill) splice(start, start, snippets.bulk(nesting))
    else if (opcode === OP.memorySize) splice(start, code.at, counters.callSize)
    else if (opcode === OP.memoryGrow) splice(start, code.at, counters.callGrow)
    else if (opcode === OP.globalSet && operand() === counters.stackPointer) {
      splice(code.at, code.at, snippets.checkStack(nesting))
    } else if (opcode === OP.call) {
      const callee = options.redirect?.get(operand())
      if (callee !== undefined) splice(start + 1, code.at, unsigned(callee))
    }
  }
  return join([...parts, body.subarray(copied), ascend, snippets.closeTraps, [OP.end]])
}

/** Rewrites the module so that it has the exports of `MeteredExports`. */
export function meter(target: EditableModule, options: MeterOptions): void {
  const counters = addCounters(target)
  const { fuel, depth, stackFloor, stackPointer } = counters
  target.limitMemory(options.maxPages)
  target.bodies.forEach((_, i) => (target.bodies[i] = meterFunction(target, i, counters, options)))

  const kept = [...options.keep, 'memory', '__indirect_function_table', '__stack_pointer']
  const exports = kept.map((field) => [field, target.exported(field)] as const)
  target.exports.clear()
  for (const [field, entry] of exports) target.exports.set(field, entry)
  for (const index of target.mutableGlobals) {
    if (index !== stackPointer) target.exports.set(`${SAVED_GLOBAL}${index}`, { kind: KIND.global, index })
  }
  target.exports.set('stackFloor', { kind: KIND.global, index: stackFloor })

  // Accessors, because the host calls a function many times faster than it reads a global.
  const accessor = (field: string, params: number[], results: number[], code: number[]) =>
    target.exports.set(field, { kind: KIND.function, index: target.addFunction({ params, results }, code) })
  accessor('getFuel', [], [F64], [...get(fuel), OP.f64FromI64])
  accessor('setFuel', [F64], [], [OP.localGet, 0, OP.i64FromF64, ...set(fuel)])
  accessor('getDepth', [], [I32], get(depth))
  accessor('setDepth', [I32], [], [OP.localGet, 0, ...set(depth)])
}
