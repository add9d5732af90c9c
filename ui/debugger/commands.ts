import type { Trace } from '@/grader/trace'
import type { IconName } from '@/ui/components/icons'
import { runOn, stepInto, stepOut, stepOver } from './navigate'

export interface Command {
  /** Its text is `debugger.commands.NAME`. */
  name: string
  icon: IconName
  /** As `aria-keyshortcuts` writes it. */
  keys: string
  target(trace: Trace, at: number, breakpoints: ReadonlySet<string>): number
}

/** In the toolbar's order, from the farthest back. */
export const backward: Command[] = [
  { name: 'runBack', icon: 'rewind', keys: 'Shift+C', target: (trace, at, stops) => runOn(trace, at, -1, stops) },
  { name: 'outBack', icon: 'outBack', keys: 'Shift+ArrowUp', target: (trace, at) => stepOut(trace, at, -1) },
  { name: 'overBack', icon: 'overBack', keys: 'ArrowUp', target: (trace, at) => stepOver(trace, at, -1) },
  { name: 'back', icon: 'left', keys: 'ArrowLeft', target: (trace, at) => stepInto(trace, at, -1) },
]

export const forward: Command[] = [
  { name: 'into', icon: 'right', keys: 'ArrowRight', target: (trace, at) => stepInto(trace, at, 1) },
  { name: 'over', icon: 'over', keys: 'ArrowDown', target: (trace, at) => stepOver(trace, at, 1) },
  { name: 'out', icon: 'out', keys: 'Shift+ArrowDown', target: (trace, at) => stepOut(trace, at, 1) },
  { name: 'run', icon: 'fastForward', keys: 'C', target: (trace, at, stops) => runOn(trace, at, 1, stops) },
]

export const toBroken: Command = { name: 'toBroken', icon: 'flag', keys: 'F', target: ({ broken }, at) => broken ?? at }

export const commands: Command[] = [
  ...forward,
  ...backward.toReversed(),
  { name: 'first', icon: 'first', keys: 'Home', target: () => 0 },
  { name: 'last', icon: 'last', keys: 'End', target: ({ steps }) => steps.length - 1 },
  toBroken,
]

export const BREAKPOINT_KEYS = 'B'

/** Undefined for a combination that belongs to the browser. A keyboard without Latin letters goes by their places. */
export function keysOf({ key, code, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): string | undefined {
  if (ctrlKey || altKey || metaKey) return undefined
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : (/^Key(\w)$/.exec(code)?.[1] ?? key)
  return shiftKey ? `Shift+${name}` : name
}

const ARROWS: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' }

export const keysText = (keys: string): string => keys.replace(/Arrow\w+/, (name) => ARROWS[name])
