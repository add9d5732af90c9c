import type { Machine } from '../../../sandbox/machine'
import { INSTRUCTION_PROBE } from '../../../sandbox/wasm/probes'
import { onProbe, watched, type Watcher } from '../../../sandbox/watcher'
import { TAG } from '../quickjs'
import type { QuickJsInspector } from './inspector'
import { ignoreCompiler } from './outlines'
import { PROBE } from './probes'

/** Passes on what the probes of a machine tell. */
export function connectWatcher(machine: Machine, inspector: QuickJsInspector, watcher: Watcher): void {
  watcher.attach(watched(machine, inspector))
  ignoreCompiler(machine)
  onProbe(machine, INSTRUCTION_PROBE, (_, at, operands) => watcher.instruction(inspector.runningFrame(), at, operands))
  onProbe(machine, PROBE.result, (payload, tag) => {
    if (tag !== TAG.exception) watcher.received(() => inspector.objects.see(tag, payload))
    return 0
  })
}
