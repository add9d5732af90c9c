import type { Cell, TableView } from '@/grader/picture'
import type { Trace } from '@/grader/trace'
import { slotsAt } from '@/grader/trace-state'
import { lineKey, lineOf } from './navigate'
import { findNodes, shortText } from './nodes'

const TURNS = 6
const MAX_COLUMNS = 6
const SELF = ['this', 'self']

/**
 * For a run without fuel: the variables at the last beginnings of the line where its loop turns, the latest last. That
 * is the first line among those that the outermost call was still repeating at the end.
 */
export function lastTurns(trace: Trace): { line: number; table: Omit<TableView, 'title'> } | undefined {
  const { steps, calls, objects } = trace
  const start = Math.max(
    0,
    steps.findLastIndex(({ skipped }) => skipped),
    steps.length - 500,
  )
  const visits = new Map<string, number[]>()
  for (let at = start; at < steps.length; at++) {
    if (steps[at].kind !== 'line') continue
    const key = `${steps[at].call} ${lineKey(lineOf(trace, at))}`
    visits.set(key, [...(visits.get(key) ?? []), at])
  }
  const underWay = new Set<number>()
  for (let call: number | undefined = steps.at(-1)!.call; call !== undefined; call = calls[call].caller?.call)
    underWay.add(call)
  const depthOf = ([at]: number[]): number => calls[steps[at].call].depth
  const [loop] = [...visits.values()]
    .filter((all) => all.length > 1 && underWay.has(steps[all[0]].call))
    .sort((a, b) => depthOf(a) - depthOf(b) || steps[a[0]].line - steps[b[0]].line)
  if (!loop) return undefined

  const turns = loop.slice(-TURNS)
  const scope = objects[calls[steps[loop[0]].call].scopes[0]]
  const nodes = findNodes(trace)
  const states = turns.map((at) => {
    const data = slotsAt(scope, at).filter(
      ({ value }) => typeof value === 'string' || objects[value].kind !== 'capability',
    )
    return new Map(
      data.map(({ key, value }) => [String(key), shortText({ trace, nodes, at, baseline: at }, value, 16)]),
    )
  })
  const varies = (name: string): number => Number(states.some((state) => state.get(name) !== states[0].get(name)))
  const columns = [...states.at(-1)!.keys()]
    .filter((name) => varies(name) || !SELF.includes(name))
    .sort((a, b) => varies(b) - varies(a))
    .slice(0, MAX_COLUMNS)
  const rows = states.map((state, turn) => ({
    cells: columns.map((name): Cell => {
      const value = state.get(name) ?? null
      return turn > 0 && state.get(name) !== states[turn - 1].get(name) ? { value, tone: 'active' } : value
    }),
  }))
  return columns.length > 0 ? { line: steps[loop[0]].line, table: { kind: 'table', columns, rows } } : undefined
}
