import { cell, type Label, type PlotView, type TableView } from 'pigeonhole/kit'
import type { Tree } from './tree'

const MAX_DRAWN_KEYS = 40

/** A row for each level and a cell for each node. Large trees are left out. */
export function drawTree(tree: Tree, title: Label): TableView[] {
  if (tree.size > MAX_DRAWN_KEYS) return []
  const rows = tree.levels().map((nodes) => ({
    cells: nodes.map((keys) => cell(keys.join(' '), keys.length === tree.b - 1 && 'active')),
  }))
  return [{ kind: 'table', title, rows }]
}

/** Running totals of the costs of each series. */
export function drawCosts(
  title: Label,
  axis: Label,
  series: { label: Label; costs: number[]; limit?: boolean }[],
): PlotView {
  return {
    kind: 'plot',
    title,
    x: { label: axis },
    y: { label: title },
    series: series.map(({ costs, ...line }) => {
      let total = 0
      return { ...line, points: costs.map((cost, i) => [i + 1, (total += cost)]) }
    }),
  }
}
