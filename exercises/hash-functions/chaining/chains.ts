import { capability, cell, fn, range, requireIndex, z, type Label, type TableView, type Tester } from 'pigeonhole/kit'

export interface Chains {
  readonly size: number
  head(slot: number): number | null
  setHead(slot: number, node: number | null): void
  key(node: number): bigint
  next(node: number): number | null
  setNext(node: number, next: number | null): void
  create(key: bigint): number
}

const link = z.int().nullable()

export const Chains = capability<Chains>('Chains', {
  doc: 'One singly linked list for each slot. A node is a positive number.',
  properties: { size: z.int() },
  methods: {
    head: fn({ slot: z.int() }, link, "The first node of the slot's chain, if it has one."),
    setHead: fn({ slot: z.int(), node: link }, z.void()),
    key: fn({ node: z.int() }, z.int64()),
    next: fn({ node: z.int() }, link, 'The node after this one, if there is one.'),
    setNext: fn({ node: z.int(), next: link }, z.void()),
    create: fn({ key: z.int64() }, z.int(), 'A new node. It is in no chain and has no next node.'),
  },
})

export type Judge = Omit<Tester<never, 'otherChain' | 'noSuchNode' | 'containsWrites'>, 'code'>

interface Node {
  key: bigint
  next: number | null
  slot: number
}

/** The table during one operation, which may use only the chain of `slot`. */
export class LinkedChains implements Chains {
  readonly size: number
  private readonly heads: (number | null)[]
  private readonly nodes = new Map<number, Node>()
  private touched: number | null = null

  constructor(
    private readonly t: Judge,
    table: bigint[][],
    private readonly slot: number,
    private readonly readOnly: boolean,
  ) {
    this.size = table.length
    // Shuffled, so that a node's number says nothing about its place.
    const ids = t.random.shuffled(range(1, table.flat().length + 1))
    this.heads = table.map((keys, slot) =>
      keys.reduceRight<number | null>((next, key) => {
        const id = ids[this.nodes.size]
        this.nodes.set(id, { key, next, slot })
        return id
      }, null),
    )
  }

  head(slot: number): number | null {
    this.requireOwn(slot)
    return this.heads[slot]
  }

  setHead(slot: number, node: number | null): void {
    this.requireWritable()
    this.requireOwn(slot)
    if (node !== null) this.touch(node)
    this.heads[slot] = node
  }

  key(node: number): bigint {
    return this.touch(node).key
  }

  next(node: number): number | null {
    return this.touch(node).next
  }

  setNext(node: number, next: number | null): void {
    this.requireWritable()
    if (next !== null) this.touch(next)
    this.touch(node).next = next
  }

  create(key: bigint): number {
    this.requireWritable()
    this.nodes.set(this.nodes.size + 1, { key, next: null, slot: this.slot })
    return this.nodes.size
  }

  /** A chain up to its end, or up to the node where it closes on itself. */
  walk(slot: number): { ids: number[]; keys: bigint[]; loopsTo: number | null } {
    const keys = new Map<number, bigint>()
    let id = this.heads[slot]
    for (; id !== null && !keys.has(id); id = this.node(id).next) keys.set(id, this.node(id).key)
    return { ids: [...keys.keys()], keys: [...keys.values()], loopsTo: id }
  }

  view(title: Label): TableView {
    const rows = range(this.size).map((slot) => {
      const { ids, keys, loopsTo } = this.walk(slot)
      const cells = ids.map((id, i) =>
        cell(`${keys[i]} (#${id})`, slot === this.slot ? id === this.touched && 'active' : 'muted'),
      )
      return { label: String(slot), cells: loopsTo === null ? cells : [...cells, cell(`↺ #${loopsTo}`, 'bad')] }
    })
    return { kind: 'table', title, rows }
  }

  private node(id: number): Node {
    return this.nodes.get(id) ?? this.t.fail('noSuchNode', { node: id })
  }

  private touch(id: number): Node {
    const node = this.node(id)
    this.requireOwn(node.slot)
    this.touched = id
    return node
  }

  private requireOwn(slot: number): void {
    requireIndex(slot, this.size)
    if (slot !== this.slot) this.t.fail('otherChain', { other: slot, slot: this.slot })
  }

  private requireWritable(): void {
    if (this.readOnly) this.t.fail('containsWrites')
  }
}
