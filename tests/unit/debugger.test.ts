import { describe, expect, test } from 'vitest'
import type { Step } from '../../grader/picture'
import type { Trace, TraceObject, TraceStep } from '../../grader/trace'
import { slotsAt } from '../../grader/trace-state'
import { latestChange } from '../../ui/debugger/changes'
import { commands, keysOf } from '../../ui/debugger/commands'
import { lastTurns } from '../../ui/debugger/last-turns'
import { baselineOf, lineKey, nextVisit, runOn, stepInto, stepOut, stepOver } from '../../ui/debugger/navigate'
import { findNodes, nodePictures } from '../../ui/debugger/nodes'
import { linesOf, nextStepOn } from '../../ui/pictures/linked-replays'

const step = (kind: TraceStep['kind'], call: number, line: number): TraceStep => ({ kind, call, line })

/** A field is a value for good, or its history. */
const object = (kind: TraceObject['kind'], name: string, fields: object): TraceObject => ({
  kind,
  name,
  slots: Object.entries(fields).map(([key, value]) => ({ key, history: Array.isArray(value) ? value : [[0, value]] })),
})

/** Line 11 of `outer` calls `inner` twice, the second time in a provided file. Then the grader calls `outer` again. */
const trace: Trace = {
  steps: [
    step('line', 0, 10),
    step('line', 0, 11),
    step('line', 1, 2),
    step('line', 1, 3),
    step('return', 1, 3),
    step('resume', 0, 11),
    step('line', 2, 2),
    step('return', 2, 2),
    step('resume', 0, 11),
    step('line', 0, 12),
    step('return', 0, 12),
    step('line', 3, 10),
    step('line', 3, 11),
  ],
  calls: [
    { function: 'outer', depth: 0, scopes: [] },
    { function: 'inner', depth: 1, caller: { call: 0, line: 11 }, scopes: [] },
    { function: 'inner', file: 'given.py', depth: 1, caller: { call: 0, line: 11 }, scopes: [] },
    { function: 'outer', depth: 0, scopes: [] },
  ],
  objects: [],
  truncated: false,
}

describe('navigation', () => {
  const fromEach = (move, direction) => trace.steps.map((_, at) => move(trace, at, direction))

  test.each([
    ['into', stepInto, 1, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12]],
    ['back', stepInto, -1, [0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
    ['over', stepOver, 1, [1, 9, 3, 4, 5, 9, 7, 8, 9, 10, 11, 12, 12]],
    ['back over', stepOver, -1, [0, 0, 1, 2, 3, 1, 5, 6, 1, 1, 9, 10, 11]],
    ['out', stepOut, 1, [10, 10, 5, 5, 5, 10, 8, 8, 10, 10, 11, 12, 12]],
    ['back out', stepOut, -1, [0, 0, 1, 1, 1, 0, 5, 5, 0, 0, 0, 10, 11]],
  ])('%s, from each step', (_, move, direction, targets) => expect(fromEach(move, direction)).toEqual(targets))

  test('continuing stops where a line with a breakpoint begins, at the fault, or at the end', () => {
    const on = (...lines) => new Set(lines.map(lineKey))
    expect(runOn(trace, 1, 1, on({ line: 11 }))).toBe(12)
    expect(runOn(trace, 12, -1, on({ line: 11 }))).toBe(1)
    expect(runOn(trace, 0, 1, on({ line: 2, file: 'given.py' }))).toBe(6)
    expect(runOn(trace, 12, -1, on({ line: 2 }))).toBe(2)
    expect([runOn(trace, 5, 1, on()), runOn(trace, 5, -1, on())]).toEqual([12, 0])
    expect([0, 7].map((from) => runOn({ ...trace, broken: 7 }, from, 1, on()))).toEqual([7, 12])
  })

  test('a line’s visits come in turn', () => {
    expect([0, 1, 12].map((from) => nextVisit(trace, from, { line: 11 }))).toEqual([1, 12, 1])
    expect(nextVisit(trace, 0, { line: 5 })).toBeUndefined()
  })

  test('what a call changed is still marked on the line after it', () => {
    expect([0, 2, 9, 11].map((at) => baselineOf(trace, at))).toEqual([0, 1, 1, 10])
  })

  test('each command has keys of its own, on any keyboard', () => {
    expect(new Set(commands.map(({ keys }) => keys)).size).toBe(commands.length)
    const keys = (key, code, more = {}) => keysOf({ key, code, ...more } as KeyboardEvent)
    expect([keys('c', 'KeyI'), keys('Ц', 'KeyC', { shiftKey: true }), keys('End', 'End')]).toEqual([
      'C',
      'Shift+C',
      'End',
    ])
    expect(keys('c', 'KeyC', { ctrlKey: true })).toBeUndefined()
  })
})

test('a line of a replay leads through its steps, and only its own file has the marker', () => {
  const steps = [{}, { line: 4 }, { line: 4, file: 'given.py' }, { line: 4 }, { line: 6 }] as Step[]
  expect([0, 1, 3].map((at) => nextStepOn(steps, { line: 4 }, at))).toEqual([1, 3, 1])
  expect(nextStepOn(steps, { line: 5 }, 0)).toBeUndefined()
  const marker = { replay: { steps, views: [], broken: 2 }, at: 2, wasMoved: false, go() {} }
  expect(linesOf(marker)).toMatchObject({ current: undefined, withSteps: [4, 6] })
  expect(linesOf(marker, 'given.py')).toMatchObject({ current: { line: 4, isBroken: true }, withSteps: [4] })
})

describe('the student’s nodes', () => {
  const pictures = (objects: TraceObject[], at = 0) => drawing(objects, at).views
  function drawing(objects: TraceObject[], at = 0) {
    const traced = { ...trace, objects }
    const moment = { trace: traced, nodes: findNodes(traced), at, baseline: Math.max(0, at - 1) }
    return nodePictures(moment, slotsAt(objects[0], at))
  }
  const node = (key, fields) =>
    object('object', 'Node', { key, left: 'None', right: 'None', parent: 'None', ...fields })

  test('make one tree from its root, with the variables’ names, the change and a stale parent link', () => {
    const moved = [
      [0, 1],
      [3, 3],
    ]
    const objects = [
      object('scope', 'f', { x: 2, n: '1' }),
      node('5', { left: 2, right: 3 }),
      node('3', { parent: 1 }),
      node('8', { parent: 1 }),
    ]
    expect(pictures(objects)).toEqual([
      {
        kind: 'tree',
        title: 'Node',
        nodes: [
          { label: '5', children: [1, 2] },
          { label: '3 ‹x›', children: [] },
          { label: '8', children: [] },
        ],
      },
    ])
    const later = pictures([object('scope', 'f', { root: 1 }), objects[1], node('3', { parent: moved }), objects[3]], 3)
    expect(later[0].nodes[1]).toMatchObject({ tone: 'active', wrongParent: { label: '8', node: 2 } })
  })

  test('end where they form a cycle, or grow too many', () => {
    const [cycle] = pictures([object('scope', 'f', { x: 1 }), node('1', { left: 1 })])
    expect(cycle.nodes).toMatchObject([{ children: [1, null] }, { isRepeat: true }])
    const path = Array.from({ length: 500 }, (_, index) => node(`${index}`, { left: index < 499 ? index + 2 : 'None' }))
    const drawn = pictures([object('scope', 'f', { x: 1 }), ...path])
    expect(drawn.map(({ nodes }) => nodes.length)).toEqual([62])
    expect(drawn[0].nodes.at(-1)!.label).toBe('61 …')
    const linked = path.map((one, index) =>
      node(`${index}`, { left: one.slots[1].history[0][1], parent: index || 'None' }),
    )
    const [below, , ...more] = pictures([object('scope', 'f', { x: 301, parent: 300 }), ...linked])
    const [farOff] = pictures([object('scope', 'f', { x: 1 }), node('1', { parent: 2 }), object('object', 'Node', {})])
    expect(farOff.nodes).toEqual([{ label: '1 ‹x›', children: [] }])
    expect([below.isSubtree, more]).toEqual([true, []])
    expect(below.nodes.slice(0, 2)).toEqual([
      { label: '299 ‹parent›', children: [1, null] },
      { label: '300 ‹x›', children: [2, null] },
    ])
  })

  test('may be plain objects in a chain, and a record within a record is none', () => {
    const link = (value, next) => object('object', 'Object', { value, next })
    const [chain] = pictures([object('scope', 'f', { head: 1 }), link('1', 2), link('2', 'null')])
    expect(chain).toMatchObject({ kind: 'graph', edges: [{ from: '1', to: '2', directed: true }] })
    const records = [object('object', 'Object', { inner: 2 }), object('object', 'Object', { size: '1' })]
    expect(pictures([object('scope', 'f', { options: 1 }), ...records])).toEqual([])
  })

  test('form trees by their parent links alone, none of which is wrong, and those not drawn are counted', () => {
    const parents = [1, 1, 1, 3, ...Array(9).fill('None')]
    const sets = parents.map((parent, key) => object('object', 'Set', { key: `${key}`, parent }))
    const { views, omitted } = drawing([object('scope', 'f', { ...sets.map((_, index) => index + 1) }), ...sets])
    expect(views[0].nodes).toEqual([
      { label: '0 ‹0›', children: [1, 2] },
      { label: '1 ‹1›', children: [] },
      { label: '2 ‹2›', children: [3] },
      { label: '3 ‹3›', children: [] },
    ])
    expect([views.length, omitted]).toEqual([8, 2])
  })

  test('show each level of a skip list, in the order of the lowest', () => {
    const towers = ['0', '1', '2', '3'].map((key, index) => object('object', 'Tower', { key, next: index + 5 }))
    const links = [[2, 4], [3], [4], ['None', 'None']].map((next) => object('list', 'list', { ...next }))
    expect(pictures([object('scope', 'f', { head: 1 }), ...towers, ...links])).toMatchObject([
      {
        columns: ['0 ‹head›', '1', '2', '3'],
        rows: [
          { label: '1', cells: ['→ 3', null, null, '→ ∅'] },
          { label: '0', cells: ['→ 1', '→ 2', '→ 3', '→ ∅'] },
        ],
      },
    ])
  })
})

test('the last turns are those of the outer loop, with what varies first', () => {
  const steps = Array.from({ length: 8 }, () => [3, 4, 5, 5].map((line) => step('line', 0, line))).flat()
  const flips = Array.from({ length: 8 }, (_, turn) => [4 * turn, `${turn % 2}`])
  const objects = [
    object('scope', 'f', { self: 2, slots: 1, key: '7', index: flips, node: 3 }),
    object('capability', 'Slots', {}),
    object('object', 'Tree', { root: 3 }),
    object('object', 'Node', { key: '5', left: 'None' }),
  ]
  const turns = lastTurns({ ...trace, steps, objects, calls: [{ function: 'f', depth: 0, scopes: [0] }] })!
  expect(turns).toMatchObject({ line: 3, table: { columns: ['index', 'key', 'node'] } })
  expect(turns.table.rows).toHaveLength(6)
  expect(turns.table.rows.at(-1)!.cells).toEqual([{ value: '1', tone: 'active' }, '7', 'Node 5'])
  expect(lastTurns(trace)).toBeUndefined()
})

test('a list last changed where anything in it did, and a variable that holds a node where it was set', () => {
  const at = (step, value) => [step, value]
  const objects = [
    object('scope', 'f', { grid: [at(1, 1)], node: [at(2, 3)] }),
    object('list', 'list', { 0: [at(1, 2)], 1: [at(1, 1)] }),
    object('list', 'list', { 0: [at(1, '0'), at(4, '9')], 1: [at(1, '0'), at(6, null)] }),
    object('object', 'Node', { next: [at(2, 'None'), at(5, 3)] }),
  ]
  const traced = { ...trace, objects }
  const changes = (at) =>
    slotsAt(objects[0], at).map(
      (state) => latestChange({ trace: traced, nodes: findNodes(traced), at, baseline: 0 }, state).since,
    )
  expect([3, 5, 7].map(changes).join(' ')).toBe('1,2 4,2 6,2')

  // It grows beyond the items that are recorded.
  objects[2].omitted = [[8, 1]]
  const moment = { trace: traced, nodes: findNodes(traced), at: 9, baseline: 0 }
  expect(latestChange(moment, slotsAt(objects[0], 9)[0])).toMatchObject({ since: 8, isPartial: true })
})
