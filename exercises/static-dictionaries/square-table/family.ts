import { cell, distinctKeys, type TableView } from 'pigeonhole/kit'
import type { Family, T } from './contract'

/** A function with one collision: the keys at these two indexes share this cell. */
export interface Clash {
  first: number
  second: number
  cell: number
}

export interface Script {
  keys: bigint[]
  bad: Clash[]
}

const SPARE_DRAWS = 40

/** Deals the bad functions of the script, then a good one. Whoever draws on gets a bad and a good one in turn. */
export class ScriptedFamily implements Family {
  readonly size: number
  private readonly drawn = new Map<number, { cells: number[]; clash?: Clash }>()
  private readonly indexOf: Map<bigint, number>
  private readonly spread: number[]
  private latest: number

  constructor(
    private readonly t: T,
    private readonly script: Script,
    private readonly mayDrawOn: boolean,
  ) {
    const n = script.keys.length
    this.size = n * n
    this.indexOf = new Map(script.keys.map((key, i) => [key, i]))
    // Cells that careless code confuses: the two ends, neighbours, and two that agree modulo n.
    const edges = [0, this.size - 1, 1, n].map(BigInt)
    this.spread = t.random.shuffled(distinctKeys(t.random, n, BigInt(this.size), edges).map(Number))
    this.latest = t.random.int(10, 90)
    t.picture(() => this.picture())
  }

  draw(): number {
    const { t, script, spread } = this
    const count = this.drawn.size
    const spare = count - script.bad.length
    if (spare > 0 && !this.mayDrawOn) t.fail('wastedDraw', { id: this.latest })
    if (spare === SPARE_DRAWS)
      t.overBudget('noEnd', { draws: count, good: [...this.drawn.values()].filter(({ clash }) => !clash).length })
    const clash = spare > 0 && spare % 2 === 1 ? script.bad[0] : script.bad.at(count)
    // All functions use the same cells, so marks left over from an earlier try are sure to get in the way.
    const cells = spread.map((_, i) => spread[(i + count) % spread.length])
    if (clash) {
      const holder = cells.indexOf(clash.cell)
      if (holder >= 0) cells[holder] = cells[clash.first]
      cells[clash.first] = cells[clash.second] = clash.cell
    }
    this.latest += t.random.int(2, 9)
    this.drawn.set(this.latest, { cells, clash })
    return this.latest
  }

  hash(id: number, key: bigint): number {
    const { cells } = this.drawn.get(id) ?? this.t.fail('unknownFunction', { id })
    return cells[this.indexOf.get(key) ?? this.t.fail('unknownKey', { key })]
  }

  expectPerfect(id: number): void {
    const { clash } = this.drawn.get(id) ?? this.t.fail('unknownFunction', { id })
    if (!clash) return
    const { keys } = this.script
    const values = { id, key: keys[clash.first], other: keys[clash.second], cell: clash.cell }
    this.t.fail('collision', values)
  }

  private picture(): TableView[] {
    const { t, script } = this
    if (script.keys.length > 12 || this.drawn.size === 0) return []
    const rows = [...this.drawn].slice(-6).map(([id, { cells, clash }]) => ({
      label: t.say('function', { id }),
      cells: cells.map((value) => cell(value, clash ? value === clash.cell && 'bad' : 'good')),
    }))
    return [{ kind: 'table', title: t.say('cells'), columns: script.keys.map(String), rows }]
  }
}
