import { cell, SlotTable, type TableView } from 'pigeonhole/kit'
import type { T } from './contract'
import { cellsOf, pathOf, TOMBSTONE, type Cells, type Situation } from './tables'

const keysIn = (cells: Cells): bigint[] => cells.filter((key): key is bigint => key !== null && key !== TOMBSTONE)

/** The table of one call. It holds the submission to the key's path, and afterwards judges what was left behind. */
export class Stage extends SlotTable {
  readonly keys: bigint[]
  private readonly before: Cells
  private readonly path: number[]

  constructor(
    private readonly t: T,
    private readonly situation: Situation,
  ) {
    super(cellsOf(situation))
    this.before = [...this.cells]
    this.keys = keysIn(this.cells)
    this.path = pathOf(situation.scheme, this.cells, situation.key)
    t.picture(() => [this.draw(situation.key, this.path)])
  }

  override get(index: number): bigint | null {
    const content = super.get(index)
    this.expectOnPath(index)
    const limit = 4 * this.size ** 2 + 20
    if (this.gets.count > limit) this.t.overBudget('noEnd', { limit })
    return content
  }

  override set(index: number, key: bigint | null): void {
    super.set(index, key)
    this.expectOnPath(index)
  }

  expectKeys(keys: bigint[]): void {
    const { t, cells } = this
    const fail = (rule: Parameters<T['fail']>[0], key: bigint, values: object, bad: number[]): never => {
      const views = (): TableView[] => [this.draw(key, pathOf(this.situation.scheme, cells, key), bad)]
      return t.fail(rule, { key, ...values }, { views })
    }
    const wanted = new Set(keys)
    const lastSlotOf = new Map(cells.map((content, slot) => [content, slot]))
    // First, since whatever took the key's place would otherwise get the blame.
    for (const key of this.keys) {
      if (!wanted.has(key) || lastSlotOf.has(key)) continue
      const slot = this.before.indexOf(key)
      fail('overwritten', key, { slot }, [slot])
    }
    for (const [slot, key] of cells.entries()) {
      if (key === null || key === TOMBSTONE) continue
      const other = lastSlotOf.get(key) ?? slot
      if (!wanted.has(key)) fail('stray', key, { slot }, [slot])
      if (slot !== other) fail('duplicate', key, { slot, other }, [slot, other])
    }
    for (const key of keys) {
      const slot = lastSlotOf.get(key) ?? fail('lost', key, {}, [])
      const path = pathOf(this.situation.scheme, cells, key)
      if (!path.includes(slot)) fail('cutPath', key, { slot, gap: path.at(-1) }, [slot, ...path.slice(-1)])
    }
    const slot = cells.findIndex((content, i) => content !== this.before[i])
    if (keys.length === this.keys.length && slot >= 0) fail('needlessChange', this.situation.key, { slot }, [slot])
  }

  private expectOnPath(index: number): void {
    if (!this.path.includes(index)) this.t.fail('offPath', { key: this.situation.key, path: this.path.join(' → ') })
  }

  private draw(key: bigint, path: number[], bad?: number[]): TableView {
    const { t, cells } = this
    const contents = cells.map((content, slot) =>
      cell(
        content === TOMBSTONE ? '†' : content,
        bad ? bad.includes(slot) && 'bad' : slot === this.touched && 'active',
      ),
    )
    return {
      kind: 'table',
      title: bad ? t.say('after', { key }) : t.say('table'),
      columns: cells.map((_, slot) => `${slot}`),
      rows: [
        { label: t.say('content'), cells: contents },
        { label: t.say('path', { key }), cells: cells.map((_, slot) => cell(path.indexOf(slot) + 1 || null)) },
      ],
    }
  }
}
