/** Cuts a trace down to its bounds. What stays is the opening, and the steps around the fault. */
import { type History, MAX_TRACE_BYTES, MAX_TRACE_STEPS, type Trace, type TraceValue } from '../../trace'
import { OPENING_STEPS, STEPS_AFTER_FOCUS } from './schedule'

/** The steps before `opening`, and those from `from` to just before `to`. */
interface Kept {
  opening: number
  from: number
  to: number
}

/** Undefined if even one step is too large. */
export function cutToBounds(trace: Trace): Trace | undefined {
  for (let room = MAX_TRACE_STEPS; room >= 1; room = Math.floor(Math.min(room, trace.steps.length) / 2)) {
    const part = keep(trace, choose(trace, room))
    if (Buffer.byteLength(JSON.stringify({ ...part, replay: undefined })) <= MAX_TRACE_BYTES) return part
  }
  return undefined
}

function choose({ steps, broken }: Trace, room: number): Kept {
  if (broken === undefined || steps.length <= room) return { opening: 0, from: 0, to: Math.min(room, steps.length) }
  const side = Math.floor(room / 8)
  const to = Math.min(steps.length, broken + 1 + Math.min(STEPS_AFTER_FOCUS, side))
  if (to <= room) return { opening: 0, from: 0, to: room }
  const opening = Math.min(OPENING_STEPS, side)
  return { opening, from: to - room + opening, to }
}

/** Gives new numbers to what is kept, in the order in which it is met. */
class Numbering {
  readonly kept: number[] = []
  private readonly numbers = new Map<number, number>()

  of(old: number): number {
    if (!this.numbers.has(old)) this.numbers.set(old, this.kept.push(old) - 1)
    return this.numbers.get(old)!
  }
}

function keep(trace: Trace, { opening, from, to }: Kept): Trace {
  const calls = new Numbering()
  const objects = new Numbering()
  const stepNumber = (old: number): number => (old < opening ? old : opening + Math.max(0, old - from))
  const renumber = <T extends TraceValue | null>(value: T) => (typeof value === 'number' ? objects.of(value) : value)

  /** The changes in the gap become one, at the first step after it. */
  function shorten<T>(history: History<T>, initial: T): History<T> {
    const short: History<T> = []
    for (const [old, value] of history) {
      if (old >= to) break
      if (short.at(-1)?.[0] === stepNumber(old)) short.pop()
      if (value !== (short.length > 0 ? short.at(-1)![1] : initial)) short.push([stepNumber(old), value])
    }
    return short
  }

  const steps = [...trace.steps.slice(0, opening), ...trace.steps.slice(from, to)].map((step) => ({
    ...step,
    call: calls.of(step.call),
    ...(step.value !== undefined && { value: renumber(step.value) }),
  }))
  const gap = trace.steps.slice(opening, from).reduce((sum, { skipped = 0 }) => sum + 1 + skipped, 0)
  if (gap > 0) steps[opening].skipped = gap + (steps[opening].skipped ?? 0)

  // Each of these two loops also meets what it adds itself.
  const part: Trace = { ...trace, steps, calls: [], objects: [] }
  for (const old of calls.kept) {
    const { caller, ...call } = trace.calls[old]
    const scopes = call.scopes.map((scope) => objects.of(scope))
    part.calls.push({ ...call, scopes, ...(caller && { caller: { ...caller, call: calls.of(caller.call) } }) })
  }
  for (const old of objects.kept) {
    const { kind, name, slots, omitted: wasOmitted = [] } = trace.objects[old]
    const omitted = shorten(wasOmitted, 0)
    const keptSlots = slots.flatMap(({ key, history }) => {
      const short = shorten(history, null).map(([step, value]): [number, TraceValue | null] => [step, renumber(value)])
      return short.length > 0 ? { key: renumber(key), history: short } : []
    })
    part.objects.push({ kind, name, slots: keptSlots, ...(omitted.length > 0 && { omitted }) })
  }
  if (trace.broken !== undefined) part.broken = stepNumber(trace.broken)
  part.truncated ||= steps.length < trace.steps.length
  return part
}
