import type { Message } from './message'

/** Data is a plain string; words are a message, so that they can be translated. */
export type Label = string | Message

/** `active` is what the step touched, `bad` what breaks the rule, `good` what keeps it, `muted` what does not matter. */
export type Tone = 'active' | 'bad' | 'good' | 'muted'

/** `null` is an empty cell. */
export type Cell = Label | null | { value: Label | null; tone: Tone }

export interface TableView {
  kind: 'table'
  title: Label
  columns?: Label[]
  /** Rows may differ in length, as chains do. */
  rows: { label?: Label; cells: Cell[] }[]
}

export interface GraphView {
  kind: 'graph'
  title: Label
  /** Nodes lie on a circle unless all have `at`, a position with y pointing up. */
  nodes: { id: string; label?: string; tone?: Tone; at?: [number, number] }[]
  /** Loops and parallel edges are allowed. */
  edges: { from: string; to: string; label?: string; tone?: Tone; directed?: boolean }[]
}

export interface HeatMapView {
  kind: 'heatmap'
  title: Label
  x: { label: Label; ticks: string[] }
  y: { label: Label; ticks: string[] }
  /** By row (y), then column (x). `text` is the exact value, such as `1/20`. */
  cells: { value: number; text: string; tone?: Tone }[][]
}

export interface PlotView {
  kind: 'plot'
  title: Label
  x: { label: Label; log?: boolean }
  y: { label: Label; log?: boolean }
  /** A `limit` series is a budget or a bound, drawn dashed. */
  series: { label: Label; points: [number, number][]; limit?: boolean }[]
}

export interface TreeNode {
  label: string
  tone?: Tone
  /** Indexes into `nodes`, each greater than this node's own. `null` is an empty place. */
  children: (number | null)[]
  /** A link leads here to a node that the tree has elsewhere too: it is shared, or lies on a cycle. */
  isRepeat?: boolean
  /** Where its parent link leads, if not to the node above it. `node` is an index, if the picture has that node. */
  wrongParent?: { label: string | null; node?: number }
}

export interface TreeView {
  kind: 'tree'
  title: Label
  /** The first is the top. An empty tree has none. */
  nodes: TreeNode[]
  /** Whether the tree goes on above the picture. */
  isSubtree?: boolean
}

export type View = TableView | GraphView | HeatMapView | PlotView | TreeView

export interface Step {
  /** `call` and `return` are the grader's calls to the submission, `capability` the submission's to the grader. */
  kind: 'call' | 'capability' | 'return' | 'note'
  /** Such as `slots.get(3)`. */
  text: Label
  result?: string
  /** Where the submission caused the step, from 1: the call of a capability, or an error. In a trace's replay, a return too. */
  line?: number
  /** The provided file that `line` is in. Absent for the submission's own. */
  file?: string
  /** What the submission printed between the previous step and this one. */
  output?: string
  /** How many steps were left out just before this one, to bound the size. */
  skipped?: number
  /** Indexes into `views`: the state after this step. */
  views?: number[]
}

/** One run of the submission on one case, step by step. */
export interface Replay {
  steps: Step[]
  /** The distinct views that the steps refer to. */
  views: View[]
  /** Index of the step that breaks the rule. */
  broken?: number
}
