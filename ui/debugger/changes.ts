import type { History, TraceValue } from '@/grader/trace'
import { omittedAt, sinceAt, slotsAt, type SlotState } from '@/grader/trace-state'
import type { Moment } from './nodes'

interface Change {
  history: History<unknown>
  since: number
  /** Whether the value has items that are not recorded, so that a later change may have gone unseen. */
  isPartial: boolean
}

/**
 * What has changed last: this slot, one within its value, which may since have been removed, or the length of a long
 * list. A node's fields do not count, or every change to a tree would be one to each of its nodes.
 */
export function latestChange({ trace, nodes, at }: Moment, state: SlotState): Change {
  const latest: Change = { history: state.slot.history, since: state.since, isPartial: false }
  const within = new Set<TraceValue>([state.value])
  for (const value of within) {
    if (typeof value === 'string' || nodes.has(value)) continue
    const object = trace.objects[value]
    for (const history of [...object.slots.map((slot) => slot.history), object.omitted ?? []]) {
      const since = sinceAt(history, at)
      if (since > latest.since) Object.assign(latest, { history, since })
    }
    latest.isPartial ||= omittedAt(object, at) > 0
    for (const part of slotsAt(object, at)) within.add(part.value)
  }
  return latest
}
