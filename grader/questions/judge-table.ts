/** A table is compared cell by cell. The student sends only its last state, from which the wrong step is inferred. */
import { compareNumbers } from '../formula'
import type { Cell, Label, Replay, Step, TableView, Tone } from '../picture'
import type { FieldOf } from './field'
import { readKey } from './judge-maths'
import { loosely } from './judge-text'
import { RIGHT, type JudgeOptions, type Judgement, type Wrong } from './judgement'
import { questionMessage } from './messages'
import { CELL_WORK, placeOfCell, readCell, type UnreadableField } from './read-field'
import { columnLabels } from './show-field'

type Table = FieldOf<'table'>

const BETWEEN_ITEMS = /[-–—=]+>|[\s,;→⟶⇒↦()[\]{}⟨⟩]/
const END_OF_CHAIN = /^(?:null|nil|none|nullptr|∅|⊥)$/

/** The items of a chain, whether commas, spaces or arrows part them, and with or without brackets or a last `null`. */
function itemsOf(text: string): string[] {
  const items = text.split(BETWEEN_ITEMS).map(loosely).filter(Boolean)
  return END_OF_CHAIN.test(items.at(-1) ?? '') ? items.slice(0, -1) : items
}

function compareCell(holds: Table['holds'], given: string, right: string): boolean | UnreadableField {
  if (given === right) return true
  if (holds === 'text') return loosely(given) === loosely(right)
  if (holds === 'list') return itemsOf(given).join() === itemsOf(right).join()
  if (!given) return false
  const reading = readCell(given)
  if (reading.outcome === 'unreadable') return reading
  // Also where the cell should be empty, or else an unreadable 1/0 would tell that it should not.
  const comparison = compareNumbers(reading.expression, readKey(right || '0', { kind: 'number' }), {}, 2 * CELL_WORK)
  return comparison.outcome === 'unreadable' ? comparison : right !== '' && comparison.outcome === 'equal'
}

/** From here on, a state is its cells row after row. */
const startOf = ({ start, answer }: Table): string[] => start?.flat() ?? answer.flat().map(() => '')

function viewOf(field: Table, title: Label, state: string[], toneAt: (index: number) => Tone | false): TableView {
  const columns = columnLabels(field)
  const cells = state.map((text, index): Cell => {
    const tone = toneAt(index)
    return tone ? { value: text || null, tone } : text || null
  })
  const rows = field.answer.map((_, row) => ({
    label: field.rows?.[row],
    cells: cells.slice(row * columns.length, (row + 1) * columns.length),
  }))
  return { kind: 'table', title, columns, rows }
}

function isSubsequence(items: string[], chain: string[]): boolean {
  let found = 0
  for (const item of chain) if (item === items[found]) found++
  return found === items.length
}

/**
 * Of a wrong cell with this history, the first state that the student's cell contradicts: the last that changes it, or
 * in a chain an earlier one, if the items that stay from there to the end are not in the student's chain.
 */
function firstContradicted(field: Table, history: string[], given: string): number {
  const changes = history.flatMap((text, at) => (at > 0 && text !== history[at - 1] ? at : []))
  const lastChange = changes.at(-1) ?? Infinity
  if (field.holds !== 'list') return lastChange
  const [own, chains] = [itemsOf(given), history.map(itemsOf)]
  const staying = (at: number): string[] =>
    chains[at].filter((item) => chains.slice(at).every((later) => later.includes(item)))
  return changes.find((at) => !isSubsequence(staying(at), own)) ?? lastChange
}

/** Undefined if no step changes any of the wrong cells. */
function firstWrongStep(field: Table, states: string[][], given: string[], wrongCells: number[]): number | undefined {
  const historyOf = (cell: number): string[] => states.map((state) => state[cell])
  const first = Math.min(...wrongCells.map((cell) => firstContradicted(field, historyOf(cell), given[cell])))
  return first < Infinity ? first - 1 : undefined
}

/** Unless it is revealed, nothing is shown of what the wrong step does, nor of any later step. */
function replayOf(field: Table, states: string[][], wrongStep: number, own: TableView, reveal?: boolean): Replay {
  const views = [own]
  const steps: Step[] = []
  let broken = 0
  for (const [index, { text, outcome }] of field.trace.entries()) {
    const isWrong = index === wrongStep
    if (isWrong) broken = steps.length
    if (isWrong && !reveal) {
      steps.push({ kind: 'note', text, views: [0] })
      break
    }
    const [before, after] = [states[index], states[index + 1]]
    const title = questionMessage('question.afterStep', { step: index + 1 })
    views.push(viewOf(field, title, after, (cell) => after[cell] !== before[cell] && 'active'))
    const shown = isWrong ? [views.length - 1, 0] : [views.length - 1]
    for (const label of outcome ? [text, outcome] : [text]) steps.push({ kind: 'note', text: label, views: shown })
  }
  return { steps, views, broken }
}

function explain(field: Table, given: string[], wrongCells: number[], reveal?: boolean): Wrong {
  const marking = (cells: number[]): TableView =>
    viewOf(field, questionMessage('question.yourAnswer'), given, (cell) => cells.includes(cell) && 'bad')
  if (field.trace.length === 0) {
    const [first] = wrongCells
    const width = field.answer[0].length
    const notes = [placeOfCell(Math.floor(first / width), first % width, field.answer.length)]
    const views = [marking(reveal ? wrongCells : [first])]
    return { outcome: 'wrong', message: questionMessage('question.wrongCell'), notes, views }
  }
  // A mark would tell where the wrong step writes.
  const own = marking(reveal ? wrongCells : [])
  const states = [startOf(field), ...field.trace.map(({ cells }) => cells.flat())]
  const step = firstWrongStep(field, states, given, wrongCells)
  if (step === undefined) return { outcome: 'wrong', message: questionMessage('question.untouchedCell'), views: [own] }
  const message = questionMessage('question.wrongStep', { step: step + 1 })
  return { outcome: 'wrong', message, replay: replayOf(field, states, step, own, reveal) }
}

/** A cell that is rightly left as it was earns nothing. */
function shareOf(field: Table, wrongCells: number[]): number {
  const start = startOf(field)
  const earned = field.answer.flat().filter((text, cell) => text !== start[cell] && !wrongCells.includes(cell))
  return earned.length / (earned.length + wrongCells.length)
}

export function judgeTable(field: Table, cells: string[][], { reveal }: JudgeOptions): Judgement {
  const wrongCells: number[] = []
  for (const [row, texts] of cells.entries()) {
    for (const [column, text] of texts.entries()) {
      const isRight = compareCell(field.holds, text, field.answer[row][column])
      if (typeof isRight !== 'boolean') return { ...isRight, place: placeOfCell(row, column, cells.length) }
      if (!isRight) wrongCells.push(row * texts.length + column)
    }
  }
  if (wrongCells.length === 0) return RIGHT
  return { ...explain(field, cells.flat(), wrongCells, reveal), share: field.partial ? shareOf(field, wrongCells) : 0 }
}
