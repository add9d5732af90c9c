import { capability, cell, Counter, fn, requireIndex, z, type TableView, type Tester } from 'pigeonhole/kit'
import { topOf, towersView, type Tower } from '../towers'
import type { MessageKey } from './messages'

export interface Nodes {
  readonly head: number
  key(node: number): bigint
  height(node: number): number
  next(node: number, level: number): number | null
  link(node: number, level: number, target: number | null): void
  create(key: bigint, height: number): number
}

export const Nodes = capability<Nodes>('Nodes', {
  doc: 'The nodes of a skip list, each known by a number. A node of height h has a link on the levels 0 to h.',
  properties: { head: z.int().describe('Stands before the first key. It has no key, and a link on every level.') },
  methods: {
    key: fn({ node: z.int() }, z.int64()),
    height: fn({ node: z.int() }, z.int(), 'For the head, the highest level on which it has a successor, or else 0.'),
    next: fn({ node: z.int(), level: z.int() }, z.int().nullable(), 'The successor on that level, if there is one.'),
    link: fn({ node: z.int(), level: z.int(), target: z.int().nullable() }, z.void(), 'Sets the successor.'),
    create: fn({ key: z.int64(), height: z.int() }, z.int(), 'A new node, with no successor on any level.'),
  },
})

export type Judge = Omit<Tester<Record<string, never>, MessageKey>, 'code'>

export interface Node extends Tower {
  id: number
  links: Map<number, Node>
}

const MAX_HEIGHT = 100_000
const MAX_NEW_NODES = 100

export class NodeStore implements Nodes {
  readonly head = 0
  readonly front: Node = { id: 0, key: -1n, height: MAX_HEIGHT, links: new Map() }
  readonly original: Node[]
  readonly changes = new Counter()
  calls = 0
  private readonly creations = new Counter(MAX_NEW_NODES)
  private readonly nodes = new Map([[0, this.front]])
  private touched: { node: Node; level?: number } | null = null

  constructor(
    private readonly t: Judge,
    towers: readonly Tower[],
  ) {
    const last: Node[] = []
    this.original = towers.map((tower) => this.add(tower))
    for (const node of this.original) {
      for (let level = 0; level <= node.height; level++) {
        ;(last[level] ?? this.front).links.set(level, node)
        last[level] = node
      }
    }
    t.picture(() => this.draw())
  }

  get top(): number {
    let top = 0
    for (const level of this.front.links.keys()) top = Math.max(top, level)
    return top
  }

  key(id: number): bigint {
    const node = this.touch(id)
    return node === this.front ? this.t.fail('headKey') : node.key
  }

  height(id: number): number {
    const node = this.touch(id)
    return node === this.front ? this.top : node.height
  }

  next(id: number, level: number): number | null {
    return this.touch(id, level).links.get(level)?.id ?? null
  }

  link(id: number, level: number, target: number | null): void {
    const { links } = this.touch(id, level)
    this.changes.tick()
    if (target === this.head) this.t.fail('linkToHead')
    if (target === null) links.delete(level)
    else links.set(level, this.find(target, level))
  }

  create(key: bigint, height: number): number {
    this.changes.tick()
    this.creations.tick()
    requireIndex(height, MAX_HEIGHT)
    return this.touch(this.add({ key, height }).id).id
  }

  /** Each cell shows where its link leads. The last row has the nodes' numbers, which the replay's calls use. */
  draw(broken?: { node: Node; level: number }): TableView[] {
    const nodes = [...this.nodes.values()].slice(1).sort((a, b) => Number(a.key - b.key))
    const mark = broken ?? this.touched
    const top = Math.max(this.top, topOf(nodes))
    const numbers = { label: '#', cells: [this.front, ...nodes].map(({ id }) => cell(id, 'muted')) }
    const views = towersView(
      [this.t.say(broken ? 'broken' : 'links'), this.t.say('head')],
      nodes,
      top,
      ({ tower, level }) => {
        const node = nodes[tower] ?? this.front
        const marked = node === mark?.node && level === (mark.level ?? level)
        return cell(`→ ${node.links.get(level)?.key ?? '∅'}`, marked && (broken ? 'bad' : 'active'))
      },
    )
    return views.map((view) => ({ ...view, rows: [...view.rows, numbers] }))
  }

  /** Numbers are scattered, so that they say nothing about the order of the keys. */
  private add({ key, height }: Tower): Node {
    const size = this.nodes.size
    let id = 0
    while (this.nodes.has(id)) id = this.t.random.int(1, size < 40 ? 99 : 99_999)
    const node = { id, key, height, links: new Map() }
    this.nodes.set(id, node)
    return node
  }

  private find(id: number, level = 0): Node {
    const node = this.nodes.get(id) ?? this.t.fail('noSuchNode', { node: id })
    if (node === this.front) requireIndex(level, MAX_HEIGHT)
    else if (level < 0 || level > node.height) this.t.fail('noSuchLevel', { key: node.key, height: node.height, level })
    return node
  }

  private touch(id: number, level?: number): Node {
    const node = this.find(id, level)
    this.calls++
    this.touched = { node, level }
    return node
  }
}
