import { DealtPair, SlotTable, type Deal } from 'pigeonhole/kit'
import type { T } from './contract'
import { drawCuckoo } from './pictures'
import type { Scene } from './tables'

/** A scene as capabilities, and the rule that must hold after every call. */
export class Stage {
  readonly slots: SlotTable
  readonly pair: DealtPair
  readonly present: boolean
  /** The set after the call, in the order of the slots and then the new key. */
  readonly wanted: bigint[]
  private readonly before: (bigint | null)[]
  private readonly evictedAt = new Map<bigint, number>()

  constructor(
    private readonly t: T,
    private readonly scene: Scene,
    private readonly operation: 'insert' | 'contains' | 'remove',
    redraw: (count: number) => Deal = () => t.fail('noRedraw'),
  ) {
    this.before = Array<bigint | null>(scene.size).fill(null)
    for (const { key, slot } of scene.table) this.before[slot] = key
    const stored = this.before.filter((key) => key !== null)
    const others = stored.filter((key) => key !== scene.key)
    this.present = others.length < stored.length
    this.wanted = { insert: [...others, scene.key], contains: stored, remove: others }[operation]
    this.slots = new SlotTable([...this.before], (key) => this.evictedAt.set(key, t.step))
    const deal = new Map([...scene.table, scene].map(({ key, h1, h2 }) => [key, [h1, h2] as const]))
    this.pair = new DealtPair(scene.size, deal, redraw)
    t.picture(() => drawCuckoo(this.slots, this.pair.deal, this.wanted, (key) => t.say(key)))
  }

  expectLawfulTable(): void {
    const { t, scene, operation, pair } = this
    const { cells } = this.slots
    const wanted = new Set(this.wanted)
    const slotOf = new Map<bigint, number>()
    for (const [slot, key] of cells.entries()) {
      if (key === null) continue
      if (!wanted.has(key)) t.fail(key === scene.key ? 'notRemoved' : 'stranger', { key, slot })
      if (slotOf.has(key)) t.fail('twice', { key, first: slotOf.get(key), second: slot })
      slotOf.set(key, slot)
    }
    for (const key of wanted) {
      if (slotOf.has(key)) continue
      const step = this.evictedAt.get(key)
      if (operation === 'remove') t.fail('removedOther', { key }, { step })
      t.fail(pair.redraws > 0 ? 'lostAtRehash' : step === undefined ? 'notInserted' : 'lost', { key }, { step })
    }
    for (const [key, slot] of slotOf) {
      const [h1, h2] = [pair.h1(key), pair.h2(key)]
      if (slot !== h1 && slot !== h2) t.fail('misplaced', { key, slot, h1, h2 })
    }
    const slot = cells.findIndex((key, i) => key !== this.before[i])
    if (slot >= 0 && this.present === (operation === 'insert')) {
      t.fail(this.present ? 'changedByInsert' : 'changedByRemove', { key: scene.key, slot })
    }
  }
}
