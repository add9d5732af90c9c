import { OP } from '../../../sandbox/wasm/instructions'
import type { EditableModule } from '../../../sandbox/wasm/module'
import { constant, local, Probes } from '../../../sandbox/wasm/probes'

/** The locals of `_PyEval_EvalFrameDefault` in the pinned build. */
const LOCAL = { frame: 1, instruction: 3, operands: 4, opcode: 11 }
/** Its `switch (opcode)`. */
const DISPATCH = [...local(LOCAL.opcode), ...constant(255), OP.i32And, ...constant(1), OP.i32Sub, OP.brTable]
const MIN_LOOP_LENGTH = 50_000

export function addProbes(target: EditableModule): void {
  const probes = new Probes(target)
  const loop = probes.find("CPython's main loop", DISPATCH, (length) => length > MIN_LOOP_LENGTH)
  const args = [...local(LOCAL.frame), ...local(LOCAL.instruction), ...local(LOCAL.operands)]
  probes.insertBefore(loop, DISPATCH, probes.countInstruction(args))
}
