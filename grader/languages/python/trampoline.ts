import { I32, unsigned } from '../../sandbox/wasm/binary'
import { EMPTY, OP } from '../../sandbox/wasm/instructions'
import type { EditableModule } from '../../sandbox/wasm/module'

const MAX_ARGUMENTS = 3

/**
 * CPython calls C functions with more arguments than some declare, which WebAssembly forbids, so Pyodide routes each
 * such call through JavaScript. This adds a function that does the same inside the module, from a table of arities:
 * it is faster, and it keeps the host's frames out of a deep recursion. Returns the redirection for the meter.
 */
export function addTrampoline(target: EditableModule): Map<number, number> {
  const entries = target.tableEntries()
  const arities = Array.from({ length: Math.max(...entries.keys()) + 1 }, (_, slot) => {
    const callee = entries.get(slot)
    return Math.min(callee === undefined ? MAX_ARGUMENTS : target.typeOf(callee).params.length, MAX_ARGUMENTS)
  })
  const taking = (count: number) => ({ params: Array<number>(count).fill(I32), results: [I32] })
  const cases = Array.from({ length: MAX_ARGUMENTS + 1 }, (_, count) => count)
  const code = [
    ...cases.flatMap(() => [OP.block, EMPTY]),
    ...[OP.localGet, 0, OP.brTable, ...unsigned(arities.length), ...arities, MAX_ARGUMENTS],
    ...cases.flatMap((count) => [
      OP.end,
      ...cases.slice(0, count).flatMap((i) => [OP.localGet, i + 1]),
      ...[OP.localGet, 0, OP.callIndirect, ...unsigned(target.typeIndex(taking(count))), 0, OP.return],
    ]),
  ]
  const trampoline = target.addFunction(taking(MAX_ARGUMENTS + 1), code)
  return new Map([[target.importedFunctions.indexOf('_PyEM_TrampolineCall_JS'), trampoline]])
}
