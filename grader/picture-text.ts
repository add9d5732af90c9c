import type {
  Cell,
  GraphView,
  HeatMapView,
  Label,
  PlotView,
  Replay,
  Step,
  TableView,
  Tone,
  TreeNode,
  TreeView,
  View,
} from './picture'

/** Turns a label into words of the reader's language. */
export type LabelText = (label: Label) => string

export const englishLabel: LabelText = (label) => (typeof label === 'string' ? label : label.text)

/** Signs rather than words, so that they need no translation. */
const marks: Record<Tone, string> = { active: ' ◀', bad: ' ✗', good: ' ✓', muted: '' }
const EMPTY_CELL = '·'

const marked = (text: string, tone?: Tone): string => text + (tone ? marks[tone] : '')

function aligned(rows: string[][]): string[] {
  const widths: number[] = []
  for (const row of rows) row.forEach((text, column) => (widths[column] = Math.max(widths[column] ?? 0, text.length)))
  return rows.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  )
}

function cellText(cell: Cell, words: LabelText): string {
  if (cell === null) return EMPTY_CELL
  return typeof cell === 'object' && 'tone' in cell ? marked(cellText(cell.value, words), cell.tone) : words(cell)
}

function tableLines({ columns, rows }: TableView, words: LabelText): string[] {
  const labelled = rows.some((row) => row.label !== undefined)
  const line = (label: Label | undefined, cells: Cell[]): string[] => [
    ...(labelled ? [label === undefined ? '' : `${words(label)}:`] : []),
    ...cells.map((cell) => cellText(cell, words)),
  ]
  return aligned([...(columns ? [line(undefined, columns)] : []), ...rows.map((row) => line(row.label, row.cells))])
}

function graphLines({ nodes, edges }: GraphView): string[] {
  const names = new Map(nodes.map(({ id, label }) => [id, label ?? id]))
  const name = (id: string): string => names.get(id) ?? id
  return [
    nodes.map(({ id, tone, at }) => marked(name(id) + (at ? ` (${at.join(', ')})` : ''), tone)).join(', '),
    ...edges.map(({ from, to, label, tone, directed }) =>
      marked(`${name(from)} ${directed ? '→' : '—'} ${name(to)}${label ? `: ${label}` : ''}`, tone),
    ),
  ]
}

function heatMapLines({ x, y, cells }: HeatMapView, words: LabelText): string[] {
  return aligned([
    [`${words(y.label)} \\ ${words(x.label)}`, ...x.ticks],
    ...cells.map((row, index) => [y.ticks[index] ?? '', ...row.map(({ text, tone }) => marked(text, tone))]),
  ])
}

const rounded = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(4)))

function plotLines({ x, y, series }: PlotView, words: LabelText): string[] {
  const positions = [...new Set(series.flatMap(({ points }) => points.map(([at]) => at)))].sort((a, b) => a - b)
  const valuesAt = (points: [number, number][], position: number): string =>
    points.flatMap(([at, value]) => (at === position ? rounded(value) : [])).join(', ') || EMPTY_CELL
  return aligned([
    [`${words(x.label)} \\ ${words(y.label)}`, ...series.map(({ label }) => words(label))],
    ...positions.map((position) => [rounded(position), ...series.map(({ points }) => valuesAt(points, position))]),
  ])
}

/** `parent` is the name of a field, and so needs no translation. */
export function wrongParentText({ label }: NonNullable<TreeNode['wrongParent']>): string {
  return `parent → ${label ?? '∅'}`
}

function treeLines({ nodes, isSubtree }: TreeView): string[] {
  const subtree = (index: number | null): string[] => {
    if (index === null) return [EMPTY_CELL]
    const { label, tone, children, isRepeat, wrongParent } = nodes[index]
    const own =
      marked(isRepeat ? `↻ ${label}` : label, tone) + (wrongParent ? `  (${wrongParentText(wrongParent)})` : '')
    const below = children.flatMap((child, place) => {
      const [first, further] = place === children.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  ']
      return subtree(child).map((line, row) => (row === 0 ? first : further) + line)
    })
    return [own, ...below]
  }
  return [...(isSubtree ? ['⋮'] : []), ...subtree(nodes.length > 0 ? 0 : null)]
}

function viewLines(view: View, words: LabelText): string[] {
  switch (view.kind) {
    case 'table':
      return tableLines(view, words)
    case 'graph':
      return graphLines(view)
    case 'heatmap':
      return heatMapLines(view, words)
    case 'plot':
      return plotLines(view, words)
    case 'tree':
      return treeLines(view)
  }
}

/** A picture as lines for a fixed-width font. */
export function viewText(view: View, words: LabelText = englishLabel): string {
  return [words(view.title), ...viewLines(view, words).map((line) => `  ${line}`)].join('\n')
}

export function stepText({ text, result }: Step, words: LabelText = englishLabel): string {
  return result === undefined ? words(text) : `${words(text)} → ${result}`
}

/** In a replay of at most this many steps, a tree is shown whenever it has changed. */
const MAX_STEPS_WITH_TREES = 24

/** Every step, and the state after the one that breaks the rule, or else after the last. */
export function replayText({ steps, views, broken }: Replay, words: LabelText = englishLabel): string {
  const pictured = steps.findLastIndex((step, index) => step.views?.length && index <= (broken ?? Infinity))
  const viewsAfter = (step: Step, index: number): number[] => {
    if (index === pictured) return step.views ?? []
    if (steps.length > MAX_STEPS_WITH_TREES) return []
    return (step.views ?? []).filter((at) => views[at]?.kind === 'tree' && !steps[index - 1]?.views?.includes(at))
  }
  return steps
    .flatMap((step, index) => [
      ...(step.skipped ? [`  ⋮ (+${step.skipped})`] : []),
      ...(step.output ? [step.output.replace(/\n$/, '').replace(/^/gm, '  │ ')] : []),
      marked((step.kind === 'capability' ? '  ' : '') + stepText(step, words), index === broken ? 'bad' : undefined),
      ...viewsAfter(step, index).flatMap((at) => (views[at] ? viewText(views[at], words).replace(/^/gm, '    ') : [])),
    ])
    .join('\n')
}
