import { arrayView, cell, Memory, wordCell, type TableView } from 'pigeonhole/kit'
import type { T } from './contract'

export interface Limits {
  wordsPerKey: number
  reads: number
}

const SPARE_WORDS = 16
const MAX_DRAWN = 32

/** The memory that the submission built for some keys. It knows no layout, and only watches which words are read. */
export class Dictionary extends Memory {
  private readonly members: Set<bigint>
  private trace: number[] = []

  constructor(
    private readonly t: T,
    private readonly keys: bigint[],
    private readonly limits: Limits,
    private readonly isCrafted = false,
  ) {
    // Room beyond every limit, so that the failure can name the whole size.
    super(100 * keys.length + 10_000)
    this.members = new Set(keys)
  }

  /** Every build of one case gets the same random answers. */
  build(): this {
    const { t, keys, words } = this
    const [n, perKey] = [keys.length, this.limits.wordsPerKey]
    t.restartReplay()
    t.picture(() => this.drawWords())
    t.code.build({ keys, mem: this, rng: t.rng() })
    const limit = perKey * n + SPARE_WORDS
    if (words.length > limit) {
      t.overBudget(this.isCrafted ? 'craftedWords' : 'tooManyWords', { n, keys, words: words.length, perKey, limit })
    }
    return this
  }

  /** Builds, and leaves nothing but the memory for the lookups. */
  open(): this {
    this.build()
    this.t.forget()
    return this
  }

  override read(address: number): bigint {
    const word = super.read(address)
    this.trace.push(address)
    return word
  }

  /** Holds one lookup to the rules, and returns the addresses that it read. */
  lookUp(x: bigint): number[] {
    const { t } = this
    const present = this.members.has(x)
    const detail = { views: (): TableView[] => this.drawReads() }
    this.trace = []
    t.restartReplay()
    if (this.isCrafted) t.note('crafted', { keys: this.keys })
    const mistake = this.isCrafted ? 'craftedMissed' : present ? 'missed' : 'phantom'
    t.expect(t.code.contains({ mem: this.readOnly(), x }), present, mistake, { x, keys: this.keys }, detail)
    const [reads, limit] = [this.trace.length, this.limits.reads]
    if (reads > limit)
      t.overBudget(this.isCrafted ? 'crowded' : 'tooManyReads', { reads, limit, n: this.keys.length }, detail)
    return this.trace
  }

  private drawWords(): TableView[] {
    if (this.words.length === 0 || this.words.length > MAX_DRAWN) return []
    const cells = this.words.map((word, address) => wordCell(word, address === this.touched && 'active'))
    return [arrayView(this.t.say('memory'), cells)]
  }

  private drawReads(): TableView[] {
    const { t, words, limits } = this
    const rows = this.trace.slice(0, MAX_DRAWN).map((address, i) => ({
      label: `${i + 1}`,
      cells: [cell(address, i >= limits.reads && 'bad'), wordCell(words[address])],
    }))
    return rows.length > 0
      ? [{ kind: 'table', title: t.say('reads'), columns: [t.say('address'), t.say('word')], rows }]
      : []
  }
}
