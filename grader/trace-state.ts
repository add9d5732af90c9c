/** Reads the state at one step out of a trace's histories. */
import type { History, Slot, Trace, TraceCall, TraceObject, TraceValue } from './trace'

/** The pair of a history that holds at a step. */
function entryAt<T>(history: History<T>, step: number): [number, T] | undefined {
  let low = 0
  let high = history.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (history[middle][0] <= step) low = middle + 1
    else high = middle
  }
  return history[low - 1]
}

export interface SlotState {
  slot: Slot
  key: TraceValue
  value: TraceValue
  /** The first step that shows this value. If it is the present one, the value has just changed. */
  since: number
}

/** The slots that exist at a step. */
export function slotsAt(object: TraceObject, step: number): SlotState[] {
  return object.slots.flatMap((slot) => {
    const [since, value] = entryAt(slot.history, step) ?? [0, null]
    return value === null ? [] : { slot, key: slot.key, value, since }
  })
}

export function omittedAt(object: TraceObject, step: number): number {
  return entryAt(object.omitted ?? [], step)?.[1] ?? 0
}

/** The first step that shows what holds at `step`. */
export function sinceAt(history: History<unknown>, step: number): number {
  return entryAt(history, step)?.[0] ?? 0
}

/** The step that gave a slot the value that it has at `step`. Undefined if that step is not in the trace. */
export function lastChange(trace: Trace, slot: { history: History<unknown> }, step: number): number | undefined {
  const since = sinceAt(slot.history, step)
  return since === 0 || trace.steps[since].skipped ? undefined : since - 1
}

/** The calls that are under way at a step, the running one first, each with its line. */
export function stackAt(trace: Trace, step: number): { call: TraceCall; index: number; line: number }[] {
  const stack = []
  let place: TraceCall['caller'] = trace.steps[step]
  while (place) {
    const call: TraceCall = trace.calls[place.call]
    stack.push({ call, index: place.call, line: place.line })
    place = call.caller
  }
  return stack
}

const MAX_TEXT_LENGTH = 400
const MAX_TEXT_DEPTH = 6

/** A value on one line. What repeats within it, or comes after about `room` characters, is `…`. */
export function valueText(trace: Trace, value: TraceValue, step: number, room = MAX_TEXT_LENGTH): string {
  const open = new Set<number>()
  const write = (part: TraceValue): string => {
    if (typeof part === 'string') {
      room -= part.length + 2
      return part
    }
    const object = trace.objects[part]
    if (object.kind === 'capability') return write(`<${object.name}>`)
    if (open.has(part) || open.size >= MAX_TEXT_DEPTH) return write(`${object.name} …`)
    open.add(part)
    room -= object.name.length
    const slots = slotsAt(object, step)
    const items: string[] = []
    for (const slot of slots) {
      if (room <= 0) break
      const hasKey = object.kind === 'map' || object.kind === 'object'
      items.push(hasKey ? `${write(slot.key)}: ${write(slot.value)}` : write(slot.value))
    }
    if (items.length < slots.length + omittedAt(object, step)) items.push('…')
    open.delete(part)
    return enclose(object, items)
  }
  return write(value)
}

const UNNAMED_CLASSES = ['Array', 'Object', 'list', 'tuple', 'dict']

function enclose({ kind, name }: TraceObject, items: string[]): string {
  if (name === 'set') return items.length > 0 ? `{${items.join(', ')}}` : 'set()'
  const prefix = UNNAMED_CLASSES.includes(name) ? '' : `${name} `
  if (kind === 'tuple') return `${prefix}(${items.join(', ')}${items.length === 1 ? ',' : ''})`
  return kind === 'list' ? `${prefix}[${items.join(', ')}]` : `${prefix}{${items.join(', ')}}`
}
