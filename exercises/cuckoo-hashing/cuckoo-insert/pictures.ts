import { cell, range, type Deal, type Label, type SlotTable, type Tone, type View } from 'pigeonhole/kit'

const MAX_KEYS = 14

/** The table beside its graph. An arrow runs from a key's slot to its other one: the way that it would be kicked. */
export function drawCuckoo(
  slots: SlotTable,
  deal: Deal,
  wanted: bigint[],
  say: (key: 'table' | 'graph' | 'inHand') => Label,
): View[] {
  if (deal.size > MAX_KEYS) return []
  const { cells, touched } = slots
  const inGraph = new Set([...deal.values()].flat())
  const shown = range(slots.size).filter((i) => slots.size <= 16 || inGraph.has(i) || cells[i] !== null)
  const inHand = wanted.filter((key) => !cells.includes(key))
  const toneOf = (index: number): Tone | undefined => {
    const key = cells[index]
    if (index === touched) return 'active'
    return key !== null && !deal.get(key)?.includes(index) ? 'muted' : undefined
  }
  const edges = [...deal].map(([key, [h1, h2]]) => {
    const [from, to] = cells[h2] === key ? [h2, h1] : [h1, h2]
    const edge = { from: `${from}`, to: `${to}`, label: `${key}` }
    return cells[from] === key
      ? { ...edge, directed: true }
      : { ...edge, tone: wanted.includes(key) ? ('active' as const) : ('muted' as const) }
  })
  return [
    {
      kind: 'table',
      title: say('table'),
      columns: shown.map(String),
      rows: [{ cells: shown.map((i) => cell(cells[i], toneOf(i))) }],
    },
    {
      kind: 'table',
      title: say('inHand'),
      rows: [{ cells: inHand.length ? inHand.map((key) => cell(key, 'active')) : [null] }],
    },
    {
      kind: 'graph',
      title: say('graph'),
      nodes: shown
        .filter((i) => inGraph.has(i))
        .map((i) => ({ id: `${i}`, label: `${i}`, ...(i === touched && { tone: 'active' as const }) })),
      edges,
    },
  ]
}
