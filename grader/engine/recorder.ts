import type { Output, Place } from '../sandbox/guest'
import type { Label, Replay, Step, View } from '../picture'
import { Prints } from './prints'

const MAX_STEPS = 160
const OPENING_STEPS = 12
const STEPS_AFTER_FOCUS = 40
const MAX_VIEW_BYTES = 16_000
const MAX_VIEWS_BYTES = 96_000
const MAX_PRINT_BYTES = 8_000

interface Recorded {
  index: number
  kind: Step['kind']
  words: () => { text: Label; result?: string }
  place: Place | undefined
  output: string
  /** As JSON, which both freezes a view and finds its repeats. */
  views: string[]
}

/** Hears of every step, also of those that are not kept. */
export interface ReplayListener {
  replayed(index: number, kind: Step['kind']): void
  restarted(): void
}

/** Keeps a bounded part of one case's steps: the opening, and those around the step in `focus`. */
export class Recorder implements Output {
  private prints = new Prints(MAX_PRINT_BYTES)
  draw: (() => View[]) | null = null
  count = 0
  private steps: Recorded[] = []
  private readonly from: number

  constructor(
    focus: number,
    private readonly echo: Output,
    private readonly listener?: ReplayListener,
  ) {
    this.from = Math.max(OPENING_STEPS, focus + STEPS_AFTER_FOCUS - MAX_STEPS + OPENING_STEPS)
  }

  get full(): boolean {
    return this.echo.full && (this.prints.full || !this.keeps(this.count))
  }

  write(text: string): void {
    this.echo.write(text)
    if (this.keeps(this.count)) this.prints.write(text)
  }

  keeps(index: number): boolean {
    return index < OPENING_STEPS || (index >= this.from && index < this.from + MAX_STEPS - OPENING_STEPS)
  }

  restart(): void {
    this.listener?.restarted()
    this.count = 0
    this.steps = []
    this.prints = new Prints(MAX_PRINT_BYTES)
  }

  /** `where` is asked at once, and only for a step that is kept. */
  add(kind: Step['kind'], words: Recorded['words'], where?: () => Place | undefined): void {
    const index = this.count++
    this.listener?.replayed(index, kind)
    if (!this.keeps(index)) return
    this.steps.push({ index, kind, words, place: where?.(), output: this.prints.take(), views: this.views() })
  }

  /** Gives the latest step the picture as it is now. */
  drawLatest(): void {
    const latest = this.steps.at(-1)
    if (latest?.index === this.count - 1) latest.views = this.views()
  }

  private views(): string[] {
    const drawn = (this.draw?.() ?? []).map((view) => JSON.stringify(view))
    const views = drawn.filter((view) => view.length <= MAX_VIEW_BYTES)
    if (drawn.length > 0 && views.length === 0) this.draw = null
    return views
  }

  /** `broken` is a step's number in the whole run. */
  replay(broken: number | null): Replay | undefined {
    if (this.steps.length === 0) return undefined
    const numbers = this.numberViews(broken ?? 0)
    const steps = this.steps.map(({ index, kind, words, place, output, views }, position): Step => {
      const skipped = index - (this.steps[position - 1]?.index ?? -1) - 1
      const shown = views.flatMap((view) => numbers.get(view) ?? [])
      return {
        kind,
        ...words(),
        ...place,
        ...(output && { output }),
        ...(skipped > 0 && { skipped }),
        ...(shown.length > 0 && { views: shown }),
      }
    })
    const position = this.steps.findIndex(({ index }) => index === broken)
    const views = [...numbers.keys()].map((view) => JSON.parse(view) as View)
    return { steps, views, ...(position >= 0 && { broken: position }) }
  }

  /** From a step's number in the whole run to its place in the replay. */
  positions(): Map<number, number> {
    return new Map(this.steps.map(({ index }, position) => [index, position]))
  }

  /** Numbers as many distinct views as fit, those nearest to the focus first. */
  private numberViews(focus: number): Map<string, number> {
    const numbers = new Map<string, number>()
    let bytes = 0
    for (const step of this.steps.toSorted((a, b) => Math.abs(a.index - focus) - Math.abs(b.index - focus))) {
      for (const view of step.views) {
        if (numbers.has(view)) continue
        bytes += view.length
        if (bytes > MAX_VIEWS_BYTES) return numbers
        numbers.set(view, numbers.size)
      }
    }
    return numbers
  }
}

/** The views of a failure as a whole, within the same bounds. */
export function boundedViews(views: View[]): View[] {
  let bytes = 0
  return views.filter((view) => (bytes += JSON.stringify(view).length) <= MAX_VIEWS_BYTES / 2)
}
