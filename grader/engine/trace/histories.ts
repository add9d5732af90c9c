import { storable } from '../../message'
import { type Description, type Inspector, MAX_TEXT_LENGTH, type Seen } from '../../sandbox/inspector'
import type { History, Slot, TraceObject, TraceValue } from '../../trace'

/** The entries that are read at one step, those nearest to the running call first. */
const MAX_ENTRIES_PER_STEP = 2000
/** Against the reading of one entry. */
const COST = { object: 4, change: 10 }
/** Room for a text of the longest, with its quotation marks and a class's name. */
const MAX_VALUE_LENGTH = MAX_TEXT_LENGTH + 40

interface OpenSlot {
  slot: Slot
  position: number
  value: TraceValue | null
  seenAt: number
}

/** An object of the trace, while it can still change. */
export interface Tracked {
  index: number
  object: TraceObject
  slots: Map<TraceValue, OpenSlot>
  /** How many of them exist now. */
  present: number
  omitted: number
  /** The latest step at which something led to it. */
  reachedAt: number
}

interface InGuest extends Tracked {
  address: number
  name: string
  /** Set when it is reached, and read later in the same step. */
  description?: Description
}

export const bounded = (text: string): string =>
  storable(text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text)

function append<T>(history: History<T>, step: number, value: T): void {
  if (history.at(-1)?.[0] === step) history.pop()
  history.push([step, value])
}

/** Turns what the guest holds at each step into the histories of a trace's objects. */
export class Histories {
  readonly objects: TraceObject[] = []
  /** The time and the memory that all steps have taken, in entries read. */
  work = 0
  private step = -1
  private readonly byAddress = new Map<number, InGuest>()
  private waiting: InGuest[] = []
  private entriesRead = 0

  constructor(private readonly inspector: Inspector) {}

  add(kind: TraceObject['kind'], name: string): Tracked {
    const object: TraceObject = { kind, name: bounded(name), slots: [] }
    const index = this.objects.push(object) - 1
    return { index, object, slots: new Map(), present: 0, omitted: 0, reachedAt: -1 }
  }

  beginStep(step: number): void {
    this.step = step
    this.entriesRead = 0
  }

  /** An object's entries are read by the next `readReached`. */
  valueOf(seen: Seen): TraceValue {
    if (typeof seen === 'string') return seen
    let tracked = this.byAddress.get(seen)
    if (tracked?.reachedAt === this.step) return tracked.index
    if (!tracked || this.entriesRead < MAX_ENTRIES_PER_STEP) {
      const description = this.inspector.describe(seen)
      const cost = COST.object + description.entries.length
      this.entriesRead += cost
      this.work += cost
      const { kind, name } = description
      if (tracked?.object.kind !== kind || tracked.name !== name) {
        tracked = { ...this.add(kind, name), address: seen, name }
        this.byAddress.set(seen, tracked)
      }
      const isTooFar = this.entriesRead > 2 * MAX_ENTRIES_PER_STEP
      tracked.description = isTooFar ? { ...description, entries: [] } : description
      this.waiting.push(tracked)
    }
    tracked.reachedAt = this.step
    return tracked.index
  }

  /** Reads the objects that have been reached, and in turn those that they lead to. */
  readReached(): void {
    for (const tracked of this.waiting) {
      const { entries, size } = tracked.description!
      tracked.description = undefined
      this.update(tracked, entries, true)
      const omitted = Math.max(0, size - entries.length)
      if (omitted !== tracked.omitted) append((tracked.object.omitted ??= []), this.step, omitted)
      tracked.omitted = omitted
    }
    this.waiting = []
  }

  /** Lets go of what has been freed, so that the next object at its address is not taken for it. */
  endStep(): void {
    this.work += this.byAddress.size >> 2
    for (const { address, reachedAt } of this.byAddress.values()) {
      if (reachedAt !== this.step && !this.inspector.isAlive(address)) this.byAddress.delete(address)
    }
  }

  forgetAddresses(): void {
    this.byAddress.clear()
  }

  /** If the entries are the whole of it, the slots that are not among them end. */
  update(tracked: Tracked, entries: Iterable<[Seen, Seen]>, isWhole: boolean): void {
    const { step } = this
    const keepsOrder = tracked.object.kind === 'map' || tracked.object.name === 'Set'
    let found = 0
    let lastPosition = -1
    for (const [seenKey, seenValue] of entries) {
      const key = this.valueOf(seenKey)
      let open = tracked.slots.get(key)
      if (open?.seenAt === step) continue
      // A key that has moved to the end gets a new slot there.
      if (open && keepsOrder && open.position < lastPosition) {
        this.change(tracked, open, null)
        open = undefined
      }
      open ??= this.addSlot(tracked, key)
      open.seenAt = step
      lastPosition = open.position
      found++
      this.change(tracked, open, this.valueOf(seenValue))
    }
    if (tracked.object.kind === 'scope') this.work += found
    if (!isWhole || found === tracked.present) return
    for (const [key, open] of tracked.slots) {
      if (open.seenAt === step) continue
      this.change(tracked, open, null)
      // Otherwise a collection that keys pass through would take ever longer to update.
      if (tracked.object.kind === 'map' || tracked.object.kind === 'set') tracked.slots.delete(key)
    }
  }

  private addSlot({ object, slots }: Tracked, key: TraceValue): OpenSlot {
    const slot: Slot = { key: typeof key === 'string' ? bounded(key) : key, history: [] }
    const open: OpenSlot = { slot, position: object.slots.push(slot) - 1, value: null, seenAt: -1 }
    slots.set(key, open)
    return open
  }

  private change(tracked: Tracked, open: OpenSlot, value: TraceValue | null): void {
    if (open.value === value) return
    tracked.present += Number(value !== null) - Number(open.value !== null)
    open.value = value
    append(open.slot.history, this.step, typeof value === 'string' ? bounded(value) : value)
    this.work += COST.change
  }
}
