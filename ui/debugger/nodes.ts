// Finds the student's own nodes in a trace, and turns what the variables reach of them into pictures.
import type { Cell, GraphView, TableView, TreeNode, TreeView } from '@/grader/picture'
import type { Trace, TraceObject, TraceValue } from '@/grader/trace'
import { slotsAt, valueText, type SlotState } from '@/grader/trace-state'

const USUAL_LINKS = /^_*(left|right|next|children)$/
/** These lead back, and would make every tree a tangle. */
const BACK_LINKS = /^_*(parent|prev|previous|up|back)$/
const USUAL_LABELS = /^_*(keys?|val|value|data|item|name)$/
const MAX_NODES = 63
const MAX_PICTURES = 8
const NODES_IN_A_ROW = 4

/** For each node, by its index in `objects`, the names of its fields that hold nodes. */
export type NodeLinks = Map<number, string[]>

const everHeld = ({ history }: TraceObject['slots'][number]): number[] =>
  history.flatMap(([, value]) => (typeof value === 'number' ? value : []))

/** A node is an object of a kind that, somewhere in the trace, links to its own kind. */
export function findNodes({ objects }: Trace): NodeLinks {
  // JavaScript's plain objects have one class, so their fields tell their kind.
  const kinds = objects.map(({ kind, name, slots }) =>
    kind !== 'object' ? undefined : name === 'Object' ? String(slots.map(({ key }) => key).sort()) : name,
  )
  const linksOfKind = new Map<string | undefined, Set<string>>()
  for (const [index, object] of objects.entries()) {
    const kind = kinds[index]
    for (const slot of kind === undefined ? [] : object.slots) {
      const held = everHeld(slot).flatMap((one) =>
        objects[one].kind === 'list' ? objects[one].slots.flatMap(everHeld) : one,
      )
      const isEmptyLink = USUAL_LINKS.test(String(slot.key)) && slot.history.some(([, value]) => isNothing(value))
      if (!isEmptyLink && !held.some((one) => kinds[one] === kind)) continue
      linksOfKind.set(kind, (linksOfKind.get(kind) ?? new Set()).add(String(slot.key)))
    }
  }
  return new Map(kinds.flatMap((kind, index) => (linksOfKind.has(kind) ? [[index, [...linksOfKind.get(kind)!]]] : [])))
}

const isNothing = (value: TraceValue | null): boolean => value === 'null' || value === 'None' || value === 'undefined'

/** One step of a trace, and the step after which a change counts as new. */
export interface Moment {
  trace: Trace
  nodes: NodeLinks
  at: number
  baseline: number
}

const fieldsOf = ({ trace, at }: Moment, object: number): SlotState[] => slotsAt(trace.objects[object], at)

/** A node's key, or else its first field that is no link. */
export function nodeLabel(moment: Moment, node: number): string {
  const { trace, nodes, at } = moment
  const own = fieldsOf(moment, node).filter(({ key }) => !nodes.get(node)!.includes(String(key)))
  const value = (own.find(({ key }) => USUAL_LABELS.test(String(key))) ?? own[0])?.value
  if (value === undefined) return '•'
  const isList = typeof value === 'number' && trace.objects[value].kind === 'list'
  const parts = isList ? fieldsOf(moment, value).map((item) => item.value) : [value]
  return parts.map((part) => valueText(trace, part, at, 12)).join(' ') || '•'
}

/** A value in about `room` characters. A node goes by its key, since it is drawn in full elsewhere. */
export function shortText(moment: Moment, value: TraceValue, room = 32): string {
  const { trace, nodes, at } = moment
  if (typeof value === 'string') return value
  const { name, kind } = trace.objects[value]
  if (nodes.has(value)) return `${name} ${nodeLabel(moment, value)}`
  return kind === 'capability' ? name : valueText(trace, value, at, room)
}

/** A moment, with the nodes that link up to each node, where that is the only link that they have. */
interface Scene extends Moment {
  below: Map<number, number[]>
}

const onwardLinks = ({ nodes }: Moment, node: number): string[] =>
  nodes.get(node)!.filter((name) => !BACK_LINKS.test(name))

interface Links {
  /** `null` is an empty place. */
  children: (number | null)[]
  /** Undefined where the node has no such field. */
  back?: number | null
  hasChanged: boolean
}

function linksOf(moment: Scene, node: number): Links {
  const { trace, nodes, baseline } = moment
  const asNode = (value: TraceValue): number | null => (typeof value === 'number' && nodes.has(value) ? value : null)
  const withItems = (field: SlotState): SlotState[] =>
    typeof field.value === 'number' && trace.objects[field.value].kind === 'list'
      ? fieldsOf(moment, field.value)
      : [field]
  const fields = fieldsOf(moment, node)
  const links = fields.filter(({ key }) => nodes.get(node)!.includes(String(key)))
  const back = links.find(({ key }) => BACK_LINKS.test(String(key)))
  const onward = links.filter((link) => link !== back).flatMap(withItems)
  return {
    children: moment.below.get(node) ?? onward.map(({ value }) => asNode(value)),
    back: back && asNode(back.value),
    hasChanged: [...fields, ...fields.flatMap(withItems)].some(({ since }) => since > baseline),
  }
}

/** The nodes that some values lead to, the nearest first. */
function reachedFrom(moment: Moment, values: TraceValue[]): number[] {
  const seen = new Set(values.filter((value) => typeof value === 'number'))
  for (const object of seen) {
    for (const { value } of fieldsOf(moment, object)) if (typeof value === 'number') seen.add(value)
  }
  return [...seen].filter((object) => moment.nodes.has(object))
}

type Describe = (node: number) => Pick<TreeNode, 'label' | 'tone'>

function drawTree(moment: Scene, root: number, describe: Describe, drawn: Set<number>): Omit<TreeView, 'title'> {
  const nodes: TreeNode[] = []
  const queue: { node: number; above?: number }[] = [{ node: root }]
  const wrongParents: [TreeNode, number | null][] = []
  for (const { node, above } of queue) {
    if (drawn.has(node)) {
      nodes.push({ label: nodeLabel(moment, node), children: [], isRepeat: true })
      continue
    }
    drawn.add(node)
    const { children, back } = linksOf(moment, node)
    const hasChildren = children.some((child) => child !== null)
    const isCut = hasChildren && queue.length + children.length > MAX_NODES
    const places = hasChildren && !isCut ? children : []
    const { label, tone } = describe(node)
    const drawing: TreeNode = {
      label: isCut ? `${label} …` : label,
      tone,
      children: places.map((child) => (child === null ? null : queue.push({ node: child, above: node }) - 1)),
    }
    if (isCut) for (const below of descendants(moment, node)) drawn.add(below)
    const isOwnRoot = back === node && moment.below.has(node)
    // Of a node far from every variable no fields are recorded, so it may well link here.
    const isUnknown = typeof back === 'number' && fieldsOf(moment, back).length === 0
    if (back !== undefined && back !== (above ?? null) && !isOwnRoot && !isUnknown) wrongParents.push([drawing, back])
    nodes.push(drawing)
  }
  for (const [drawing, parent] of wrongParents) {
    const index = queue.findIndex(({ node }) => node === parent)
    drawing.wrongParent = {
      label: parent === null ? null : nodeLabel(moment, parent),
      node: index < 0 ? undefined : index,
    }
  }
  return { kind: 'tree', nodes }
}

function descendants(moment: Scene, node: number): Set<number> {
  const found = new Set([node])
  for (const one of found) for (const child of linksOf(moment, one).children) if (child !== null) found.add(child)
  return found
}

/** A linked list winds from row to row. */
function drawChain(moment: Scene, head: number, describe: Describe, drawn: Set<number>): Omit<GraphView, 'title'> {
  const chain = [...descendants(moment, head)]
  for (const node of chain) drawn.add(node)
  const shown = chain.slice(0, MAX_NODES)
  const nodes = shown.map((node, index): GraphView['nodes'][number] => {
    const [row, column] = [Math.floor(index / NODES_IN_A_ROW), index % NODES_IN_A_ROW]
    const place: [number, number] = [row % 2 ? NODES_IN_A_ROW - 1 - column : column, -row * 0.6]
    const { label, tone } = describe(node)
    const isCut = index === MAX_NODES - 1 && chain.length > MAX_NODES
    return { id: String(node), label: isCut ? `${label} …` : label, tone, at: place }
  })
  const edges = shown.flatMap((node) =>
    linksOf(moment, node).children.map((next) => ({ from: String(node), to: String(next), directed: true })),
  )
  return { kind: 'graph', nodes, edges: edges.filter(({ to }) => shown.includes(Number(to))) }
}

/** A skip list has a column for each node, in the order of its lowest level, and a row for each level. */
function drawTowers(moment: Scene, head: number, describe: Describe, drawn: Set<number>): Omit<TableView, 'title'> {
  const all = new Set([head])
  for (const node of all) all.add(linksOf(moment, node).children[0] ?? node)
  for (const node of descendants(moment, head)) all.add(node)
  for (const node of all) drawn.add(node)
  const towers = [...all]
    .slice(0, MAX_NODES)
    .map((node) => ({ ...describe(node), links: linksOf(moment, node).children }))
  const height = Math.max(...towers.map(({ links }) => links.length))
  const rows = Array.from({ length: height }, (_, level) => ({
    label: String(level),
    cells: towers.map(({ links, tone }): Cell => {
      const next = links.at(level)
      if (next === undefined) return null
      const value = `→ ${next === null ? '∅' : nodeLabel(moment, next)}`
      return tone ? { value, tone } : value
    }),
  }))
  const columns = towers.map(({ label }) => label)
  return { kind: 'table', columns: all.size > MAX_NODES ? [...columns, '…'] : columns, rows: rows.reverse() }
}

function drawingOf(moment: Moment, node: number): typeof drawTree | typeof drawChain | typeof drawTowers {
  const onward = onwardLinks(moment, node)
  if (onward.length !== 1 || !/next|forward/.test(onward[0])) return drawTree
  const link = fieldsOf(moment, node).find(({ key }) => key === onward[0])?.value
  return typeof link === 'number' && moment.trace.objects[link].kind === 'list' ? drawTowers : drawChain
}

/** Nodes that link only to their parent, as in union-find, form trees from the other end. */
function sceneOf(moment: Moment, reached: number[]): Scene {
  const upward = reached.filter((node) => onwardLinks(moment, node).length === 0)
  const scene: Scene = { ...moment, below: new Map(upward.map((node) => [node, []])) }
  for (const node of upward) {
    const { back } = linksOf(scene, node)
    if (typeof back === 'number' && back !== node) scene.below.get(back)?.push(node)
  }
  return scene
}

interface NodeViews {
  views: (TreeView | GraphView | TableView)[]
  /** How many more trees and lists there are. */
  omitted: number
}

/** A picture for each tree or list that the variables reach. A node bears the names of the variables that hold it. */
export function nodePictures(moment: Moment, variables: SlotState[]): NodeViews {
  const { trace, nodes } = moment
  const values = variables.map(({ value }) => value)
  const reached = nodes.size > 0 ? reachedFrom(moment, values) : []
  const scene = sceneOf(moment, reached)
  const children = new Set(reached.flatMap((node) => linksOf(scene, node).children))
  const inSight = new Set<number>()
  const describe: Describe = (node) => {
    inSight.add(node)
    const names = variables.filter(({ value }) => value === node).map(({ key }) => `‹${key}›`)
    const tone = linksOf(scene, node).hasChanged ? 'active' : undefined
    return { label: [nodeLabel(moment, node), ...names].join(' '), tone }
  }
  const drawn = new Set<number>()
  const found: NodeViews = { views: [], omitted: 0 }
  // What is left after the roots lies on a cycle.
  for (const top of [...reached.filter((node) => !children.has(node)), ...reached]) {
    if (drawn.has(top)) continue
    if (found.views.length < MAX_PICTURES) {
      found.views.push({ title: trace.objects[top].name, ...drawingOf(moment, top)(scene, top, describe, drawn) })
    } else {
      found.omitted++
      for (const node of descendants(scene, top)) drawn.add(node)
    }
  }
  // Where a large tree was cut off above the nodes in hand, the uppermost of them begins a picture that goes first.
  const inHand = reached.filter((node) => values.includes(node) && !inSight.has(node))
  const sizes = new Map(inHand.map((node) => [node, descendants(scene, node).size]))
  for (const top of inHand.sort((a, b) => sizes.get(b)! - sizes.get(a)!)) {
    if (inSight.has(top) || found.views.length === MAX_PICTURES) continue
    const view = { title: trace.objects[top].name, ...drawingOf(moment, top)(scene, top, describe, new Set()) }
    if (view.kind === 'tree') {
      view.isSubtree = true
      delete view.nodes[0].wrongParent
    }
    found.views.unshift(view)
  }
  return found
}
