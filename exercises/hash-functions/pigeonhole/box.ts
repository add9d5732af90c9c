import { cell, range, type Label, type Random, type TableView } from 'pigeonhole/kit'

export const MOODS = ['level', 'random', 'constant'] as const

/** A function into n slots that settles each value when it is first asked for it. */
export class Box {
  readonly slots = new Map<bigint, number>()
  /** The slots that are one key behind the others, for a level box. */
  private emptiest: number[] = []
  private readonly favourite: number

  constructor(
    private readonly n: number,
    private readonly mood: (typeof MOODS)[number],
    private readonly random: Random,
  ) {
    this.favourite = random.int(0, n - 1)
  }

  slotOf(key: bigint): number {
    const slot = this.slots.get(key) ?? this.choose()
    this.slots.set(key, slot)
    return slot
  }

  view(title: Label, marked: bigint[]): TableView {
    const rows: TableView['rows'] = range(this.n).map((slot) => ({ label: String(slot), cells: [] }))
    for (const [key, slot] of this.slots) rows[slot].cells.push(cell(key, marked.includes(key) && 'active'))
    return { kind: 'table', title, rows }
  }

  private choose(): number {
    if (this.mood === 'constant') return this.favourite
    if (this.mood === 'random') return this.random.int(0, this.n - 1)
    if (this.emptiest.length === 0) this.emptiest = this.random.shuffled(range(this.n))
    return this.emptiest.splice(-1)[0]
  }
}
