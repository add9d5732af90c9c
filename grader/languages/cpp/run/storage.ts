/** Reads an instance's fields from the guest's memory, by the layout that `__pigeonhole/layout.h` has described. */
import { ABSENT, COMPOSITE, type Scalar, type StorageReader } from '../../../sandbox/interpreter'
import type { Machine } from '../../../sandbox/machine'
import { guestFault } from '../../../sandbox/messages'
import type { Tally } from '../../../sandbox/tally'
import { integerOfDigits } from './wire'
import { garbled, type Words } from './words'

const KINDS = [
  'signed',
  'unsigned',
  'float',
  'boolean',
  'string',
  'bigint',
  'pointer',
  'optional',
  'vector',
  'tuple',
  'node',
  'sameNode',
] as const
const MAX_LAYOUT_DEPTH = 200

export interface Layout {
  kind: (typeof KINDS)[number]
  size: number
  /** What a pointer, an optional or a vector holds. */
  of?: Layout
  /** A node's fields by name, or a tuple's items by index. */
  parts: Map<string | number, { offset: number; layout: Layout }>
}

/** `nodes` has the types of nodes that were described before, by the guest's numbers for them. */
export function readLayout(words: Words, nodes: Map<number, Layout>, depth = 0): Layout {
  const kind = KINDS[words.takeNumber()]
  const layout: Layout = { kind, size: words.takeNumber(), parts: new Map() }
  if (!kind || !(layout.size >= 0) || depth > MAX_LAYOUT_DEPTH) throw garbled()
  if (kind === 'pointer' || kind === 'optional' || kind === 'vector') layout.of = readLayout(words, nodes, depth + 1)
  if (kind === 'sameNode') {
    const known = nodes.get(words.takeNumber())
    if (!known) throw garbled()
    return known
  }
  if (kind === 'node') nodes.set(words.takeNumber(), layout)
  const count = kind === 'node' || kind === 'tuple' ? words.takeNumber() : 0
  for (let index = 0; index < count; index++) {
    const key = kind === 'node' ? words.takeBytes(words.takeNumber()).toString() : index
    layout.parts.set(key, { offset: words.takeNumber(), layout: readLayout(words, nodes, depth + 1) })
  }
  return layout
}

/** A node, a vector or a tuple in the guest's memory. Whatever else is stored is read at once. */
export class Stored {
  constructor(
    readonly address: number,
    readonly layout: Layout,
  ) {}
}

/** An object of the submission's class. `layout` throws if its fields cannot be read. */
export class Instance {
  constructor(
    readonly className: string,
    readonly address: number,
    readonly layout: () => Layout,
  ) {}
}

export class Storage implements StorageReader<unknown> {
  constructor(
    private readonly machine: Machine,
    private readonly tally: Tally,
  ) {}

  whileStill<T>(work: () => T): T {
    return work()
  }

  scalar(value: unknown): Scalar | typeof COMPOSITE {
    return value instanceof Stored ? COMPOSITE : (value as Scalar)
  }

  identity(value: unknown): number | undefined {
    return value instanceof Stored && value.layout.kind === 'node' ? value.address : undefined
  }

  fieldReader(name: string): (object: unknown) => unknown {
    return (object) =>
      this.part(object instanceof Instance ? new Stored(object.address, object.layout()) : (object as Stored), name)
  }

  length(value: unknown): number | undefined {
    if (!(value instanceof Stored) || value.layout.kind === 'node') return undefined
    const { address, layout } = value
    if (!layout.of) return layout.parts.size
    // A vector<bool> holds its start and its size. Any other holds its start and its end.
    if (layout.of.size === 0) return this.word(address + 4)
    return this.checkedLength((this.word(address + 4) - this.word(address)) / layout.of.size)
  }

  item(list: unknown, index: number): unknown {
    const { address, layout } = list as Stored
    if (!layout.of) return this.part(list as Stored, index)
    const start = this.word(address)
    if (layout.of.size === 0) return ((this.bytes(start + (index >> 3), 1)[0] >> (index & 7)) & 1) === 1
    return this.read(start + index * layout.of.size, layout.of)
  }

  private part({ address, layout }: Stored, key: string | number): unknown {
    const part = layout.parts.get(key)
    return part ? this.read(address + part.offset, part.layout) : ABSENT
  }

  private checkedLength(length: number): number {
    if (!Number.isInteger(length) || length < 0) throw guestFault('wrong-answer', 'guest.field-dangling')
    return length
  }

  private checked(address: number, length: number): number {
    if (address >= 0 && address + length <= this.machine.bytes.length) return address
    throw guestFault('wrong-answer', 'guest.field-dangling')
  }

  private bytes(address: number, length: number): Buffer {
    return this.machine.bytes.subarray(this.checked(address, length), address + length)
  }

  private word(address: number): number {
    return this.machine.bytes.readUInt32LE(this.checked(address, 4))
  }

  private read(address: number, layout: Layout): unknown {
    const { kind, size, of } = layout
    if (kind === 'signed' || kind === 'unsigned') return this.integer(address, size, kind === 'signed')
    if (kind === 'float')
      return size === 4 ? this.bytes(address, 4).readFloatLE() : this.bytes(address, 8).readDoubleLE()
    if (kind === 'boolean') return this.bytes(address, 1)[0] !== 0
    if (kind === 'string') return this.text(address)
    if (kind === 'bigint') return this.bigInteger(address)
    if (kind === 'pointer') return this.word(address) === 0 ? null : this.read(this.word(address), of!)
    if (kind === 'optional') return this.bytes(address + of!.size, 1)[0] === 0 ? null : this.read(address, of!)
    return new Stored(address, layout)
  }

  private integer(address: number, size: number, isSigned: boolean): number | bigint {
    if (size === 8 && isSigned) {
      const small = (this.word(address + 4) | 0) * 2 ** 32 + this.word(address)
      return Number.isSafeInteger(small) ? small : this.bytes(address, 8).readBigInt64LE()
    }
    if (size > 16) throw garbled()
    const value = integerOfDigits(this.bytes(address, size), false)
    return isSigned ? BigInt.asIntN(8 * size, value) : value
  }

  /** libc++ keeps a short text in place. The last byte has its length, or else a mark for a pointer and a length. */
  private text(address: number): string {
    const last = this.bytes(address, 12)[11]
    const bytes = last & 128 ? this.bytes(this.word(address), this.word(address + 4)) : this.bytes(address, last)
    this.tally.addText(bytes.length)
    return bytes.toString()
  }

  private bigInteger(address: number): bigint {
    const length = this.checkedLength(this.word(address + 4) - this.word(address))
    this.tally.addInteger(8 * length)
    return integerOfDigits(this.bytes(this.word(address), length), this.bytes(address + 12, 1)[0] !== 0)
  }
}
