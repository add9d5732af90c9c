import { cell, range, type TableView } from 'pigeonhole/kit'
import type { T } from './contract'

const SLOTS = 32

/** A cuckoo table that never rehashes, and counts the keys that it had to drop. */
class Nest {
  private readonly cells: (number | null)[] = range(SLOTS).map(() => null)
  private homeless = 0

  constructor(private readonly slotsOf: (key: number) => number[]) {}

  insert(key: number): void {
    let slot = this.slotsOf(key)[0]
    for (let writes = 0; writes < 2 * SLOTS; writes++) {
      const evicted = this.cells[slot]
      this.cells[slot] = key
      if (evicted === null) return
      const [h1, h2] = this.slotsOf(evicted)
      ;[key, slot] = [evicted, slot === h1 ? h2 : h1]
    }
    this.homeless++
  }

  draw(t: T, title: 'onTabulation' | 'onRemainder', latest: number): TableView {
    return {
      kind: 'table',
      title: t.say(title, { homeless: this.homeless }),
      columns: range(8).map((i) => `+${i}`),
      rows: range(SLOTS / 8).map((row) => ({
        label: `${8 * row}`,
        cells: this.cells.slice(8 * row, 8 * row + 8).map((key) => cell(key, key === latest && 'active')),
      })),
    }
  }
}

/** Makes the replay show the keys going into two cuckoo tables. It judges nothing. */
export function showRace(t: T, hashes: Map<number, number>): void {
  const halves = (hash: number): number[] => [hash % SLOTS, (hash >>> 16) % SLOTS]
  const tabulated = new Nest((key) => halves(hashes.get(key) ?? 0))
  const plain = new Nest((key) => [key % SLOTS, Math.floor(key / SLOTS) % SLOTS])
  t.restartReplay()
  for (const key of hashes.keys()) {
    for (const nest of [tabulated, plain]) nest.insert(key)
    t.picture(() => [tabulated.draw(t, 'onTabulation', key), plain.draw(t, 'onRemainder', key)])
    t.note('inserting', { key })
  }
}
