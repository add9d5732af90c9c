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
 * After a trap the counter that is negative gives the reason.
 */
import { type Bytes, Cursor, F64, I32, I64, join, KIND, signed, unsigned } from './binary'
import { EMPTY, nextInstruction, OP } from './instructions'
import type { EditableModule } from './module'
import { GROW_TYPE, HOST_SLOTS, SAVED_GLOBAL, SIZE_TYPE } from './metered'

export interface MeterOptions {
  maxPages: number
  /** The module's own exports that the host uses. The rest are dropped, which makes instances cheaper. */
  keep: readonly string[]
  /** Calls to the first function go to the second. */
  redirect?: Map<number, number>
}

const get = (global: number): number[] => [OP.globalGet, ...unsigned(global)]
const set = (global: number): number[] => [OP.globalSet, ...unsigned(global)]
const i32 = (value: number): number[] => [OP.i32Const, ...signed(value)]
const TRAP_IF = [OP.if, EMPTY, OP.unreachable, OP.end]

/** Bytes of native stack. Enough for either of V8's compilers; a test compares the depths that they reach. */
function frameWeight(variables: number, codeLength: number): number {
  return 104 + 8 * variables + (codeLength >> 9)
}

function makeSnippets(target: EditableModule) {
  const fuel = target.addGlobal(I64, OP.i64Const)
  const [depth, stackFloor, length] = [0, 1, 2].map(() => target.addGlobal(I32, OP.i32Const))
  const stackPointer = target.exported('__stack_pointer').index
  const firstSlot = target.addTableSlots(HOST_SLOTS.count)
  const callHost = (slot: number, type: number) => [...i32(firstSlot + slot), OP.callIndirect, ...unsigned(type), 0]
  const spend = (amount: number[]) => [...get(fuel), ...amount, OP.i64Sub, ...set(fuel)]
  const checkFuel = [...get(fuel), OP.i64Const, 0, OP.i64LessSigned, ...TRAP_IF]
  const moveDepth = (weight: number, opcode: number) => [...get(depth), ...i32(weight), opcode, ...set(depth)]
  return {
    globals: { fuel, depth, stackFloor, stackPointer },
    count: spend([OP.i64Const, 1]),
    tick: [...spend([OP.i64Const, 1]), ...checkFuel],
    bulk: [
      ...set(length),
      ...spend([...get(length), ...i32(4), OP.i32ShiftRight, OP.i64FromI32]),
      ...checkFuel,
      ...get(length),
    ],
    descend: (weight: number) => [
      ...moveDepth(weight, OP.i32Sub),
      ...get(depth),
      ...i32(0),
      OP.i32LessSigned,
      ...TRAP_IF,
    ],
    ascend: (weight: number) => moveDepth(weight, OP.i32Add),
    checkStack: [
      ...get(stackPointer),
      ...get(stackFloor),
      OP.i32LessSigned,
      OP.if,
      EMPTY,
      ...i32(-1),
      ...set(depth),
      OP.unreachable,
      OP.end,
    ],
    size: callHost(HOST_SLOTS.size, target.typeIndex(SIZE_TYPE)),
    grow: callHost(HOST_SLOTS.grow, target.typeIndex(GROW_TYPE)),
  }
}
type Snippets = ReturnType<typeof makeSnippets>

function makesCalls(code: Cursor): boolean {
  while (!code.done) {
    const opcode = nextInstruction(code)
    if (opcode === OP.call || opcode === OP.callIndirect) return true
  }
  return false
}

function meterFunction(
  target: EditableModule,
  position: number,
  snippets: Snippets,
  options: MeterOptions,
): Uint8Array {
  const body = target.bodies[position]
  const { params, results } = target.typeOf(target.importedFunctions.length + position)
  const code = new Cursor(body)
  let variables = params.length
  code.list(() => [(variables += code.unsigned()), code.byte()])
  const weight = frameWeight(variables, body.length)
  const isLeaf = !makesCalls(new Cursor(code.rest()))
  const ascend = isLeaf ? [] : snippets.ascend(weight)

  // The body becomes a block, so that a branch to its outermost label still passes the code that gives depth back.
  const blockType = results.length > 1 ? signed(target.typeIndex({ params: [], results })) : [results[0] ?? EMPTY]
  const entry = isLeaf ? snippets.count : [...snippets.tick, ...snippets.descend(weight)]
  const parts: Bytes[] = [body.subarray(0, code.at), entry, [OP.block, ...blockType]]
  let copied = code.at
  const splice = (from: number, to: number, replacement: Bytes) => {
    parts.push(body.subarray(copied, from), replacement)
    copied = to
  }
  while (!code.done) {
    const start = code.at
    const opcode = nextInstruction(code)
    const operand = () => new Cursor(body.subarray(start + 1)).unsigned()
    if (opcode === OP.loop) splice(code.at, code.at, snippets.tick)
    else if (opcode === OP.return) splice(start, start, ascend)
    else if (opcode === OP.memoryCopy || opcode === OP.memoryFill) splice(start, start, snippets.bulk)
    else if (opcode === OP.memorySize) splice(start, code.at, snippets.size)
    else if (opcode === OP.memoryGrow) splice(start, code.at, snippets.grow)
    else if (opcode === OP.globalSet && operand() === snippets.globals.stackPointer) {
      splice(code.at, code.at, snippets.checkStack)
    } else if (opcode === OP.call) {
      const callee = options.redirect?.get(operand())
      if (callee !== undefined) splice(start + 1, code.at, unsigned(callee))
    }
  }
  return join([...parts, body.subarray(copied), ascend, [OP.end]])
}

/** Rewrites the module so that it has the exports of `MeteredExports`. */
export function meter(target: EditableModule, options: MeterOptions): void {
  const snippets = makeSnippets(target)
  const { fuel, depth, stackFloor, stackPointer } = snippets.globals
  target.limitMemory(options.maxPages)
  target.bodies.forEach((_, i) => (target.bodies[i] = meterFunction(target, i, snippets, options)))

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
