import type { Slot, TraceValue } from '@/grader/trace'
import { slotsAt, type SlotState } from '@/grader/trace-state'
import type { Moment } from './nodes'

/**
 * The slot that has changed last: this one, or one within its value, which may since have been removed. A node's
 * fields do not count, or every change to a tree would be one to each of its nodes.
 */
export function latestChange({ trace, nodes, at }: Moment, state: SlotState): { slot: Slot; since: number } {
  let latest = { slot: state.slot, since: state.since }
  const within = new Set<TraceValue>([state.value])
  for (const value of within) {
    if (typeof value === 'string' || nodes.has(value)) continue
    for (const slot of trace.objects[value].slots) {
      const [since = 0] = slot.history.findLast(([step]) => step <= at) ?? []
      if (since > latest.since) latest = { slot, since }
    }
    for (const part of slotsAt(trace.objects[value], at)) within.add(part.value)
  }
  return latest
}
