import { expect, it } from 'vitest'
import type { View } from '../../grader'
import { replayText, viewText } from '../../grader/picture-text'

const table: View = {
  kind: 'table',
  title: { key: 'slots', params: {}, text: 'Slots' },
  columns: ['0', '1'],
  rows: [{ label: 'key', cells: [null, { value: '17', tone: 'bad' }] }],
}

it.each<[View, string[]]>([
  [table, ['Slots', '        0  1', '  key:  ·  17 ✗']],
  [
    {
      kind: 'graph',
      title: 'G',
      nodes: [{ id: 'a', label: 'A', tone: 'active' }, { id: 'b' }],
      edges: [{ from: 'a', to: 'b', label: '5', directed: true }],
    },
    ['G', '  A ◀, b', '  A → b: 5'],
  ],
  [
    {
      kind: 'heatmap',
      title: 'H',
      x: { label: 'x', ticks: ['0'] },
      y: { label: 'y', ticks: ['1'] },
      cells: [[{ value: 0.5, text: '1/2' }]],
    },
    ['H', '  y \\ x  0', '  1      1/2'],
  ],
  [
    {
      kind: 'plot',
      title: 'P',
      x: { label: 'n' },
      y: { label: 'fuel' },
      series: [
        { label: 'yours', points: [[8, 1 / 3]] },
        { label: 'limit', points: [[4, 10]] },
      ],
    },
    ['P', '  n \\ fuel  yours   limit', '  4         ·       10', '  8         0.3333  ·'],
  ],
])('writes view %# as text', (view, lines) => {
  expect(viewText(view).split('\n')).toEqual(lines)
})

it('writes a replay in any language, with the state at the broken step', () => {
  const steps = [
    { kind: 'call' as const, text: 'insert(17)', views: [0] },
    { kind: 'capability' as const, text: 'slots.get(1)', result: 'null', output: 'here\n', skipped: 3, views: [0] },
    { kind: 'return' as const, text: 'insert(17)', views: [0] },
  ]
  const text = replayText({ steps, views: [table], broken: 1 }, (label) => (typeof label === 'string' ? label : 'Pola'))
  expect(text.split('\n')).toEqual([
    ...['insert(17)', '  ⋮ (+3)', '  │ here', '  slots.get(1) → null ✗'],
    ...['    Pola', '            0  1', '      key:  ·  17 ✗', 'insert(17)'],
  ])
})
