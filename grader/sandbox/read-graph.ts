/*
 * Reads the fields of an instance, and the nodes behind them. A node is copied in two steps: whoever first meets it
 * makes an empty object and queues the node, and its fields are filled in when its turn comes. So a node that is met
 * again is the same object, a cycle ends, and a path of any length needs no recursion.
 */
import type { Fault } from '../fault'
import type { ClassSignature, Field, Shape } from '../shape'
import { ABSENT, COMPOSITE, COMPUTED, type Interpreter, type Naming, type StorageReader } from './interpreter'
import { guestFault } from './messages'
import { compileScalarReader, isScalarShape, Mismatch, type Read } from './read-value'
import { MAX_VALUE_DEPTH, type Tally, TooDeep } from './tally'

/** Of the steps from the instance to a faulty field, a message shows this many at each end. */
const SHOWN_STEPS = 4
const MAX_SEEN_LENGTH = 80

type Copy = Record<string, unknown>
type Found<V> = V | typeof ABSENT | typeof COMPUTED

interface NodeType<V> {
  fields: { name: string; shape: Shape; find: (node: V) => Found<V>; read: Read<V> }[]
  /** Of the running read, by identity. */
  copies: Map<number, Copy>
}

interface Visit<V> {
  value: V
  type: NodeType<V>
  copy: Copy
  /** The node that led here, and the field and indexes by which it did. */
  from?: Visit<V>
  steps: (string | number)[]
}

export class GraphReader<V> {
  private readonly storage: StorageReader<V>
  private readonly types: NodeType<V>[] = []
  private readonly instanceType: NodeType<V>
  private queue: Visit<V>[] = []
  private visiting: Visit<V> | undefined
  /** From the node being visited to the value being read. */
  private steps: (string | number)[] = []

  constructor(
    private readonly signature: ClassSignature,
    private readonly interpreter: Interpreter<V>,
    private readonly naming: Naming,
    private readonly tally: Tally,
  ) {
    this.storage = interpreter.storage
    this.instanceType = this.compileNode(signature.fields, {})
  }

  /** Throws a `Fault`, `TooLarge` or `TooDeep`. */
  read(instance: V): Copy {
    const copy: Copy = {}
    this.queue = [{ value: instance, type: this.instanceType, copy, steps: [] }]
    return this.storage.whileStill(() => {
      try {
        for (const visit of this.queue) this.fill(visit)
        return copy
      } catch (error) {
        throw error instanceof Mismatch ? this.faultOf(error) : error
      } finally {
        this.queue = []
        this.visiting = undefined
        for (const { copies } of this.types) copies.clear()
      }
    })
  }

  private fill(visit: Visit<V>): void {
    this.visiting = visit
    this.tally.add(visit.type.fields.length)
    for (const { name, shape, find, read } of visit.type.fields) {
      this.steps = [name]
      visit.copy[name] = read(this.stored(find(visit.value), shape))
    }
  }

  private stored(found: Found<V>, shape: Shape): V {
    if (found === COMPUTED) throw guestFault('wrong-answer', 'guest.field-computed', { path: this.path() })
    if (found !== ABSENT) return found
    throw guestFault('wrong-answer', 'guest.field-absent', { path: this.path(), expected: this.naming.typeName(shape) })
  }

  private compileNode(fields: Field[], named: Record<string, Read<V>>): NodeType<V> {
    const type: NodeType<V> = {
      fields: fields.map(({ name, shape }) => ({
        name,
        shape,
        find: this.storage.fieldReader(name),
        read: this.compile(shape, named),
      })),
      copies: new Map(),
    }
    this.types.push(type)
    return type
  }

  /** `whole` is what a value that does not fit is told to be. */
  private compile(shape: Shape, named: Record<string, Read<V>>, whole = shape): Read<V> {
    const { storage, interpreter } = this
    if (isScalarShape(shape)) {
      const { booleansAreIntegers } = interpreter
      return compileScalarReader(shape, { scalar: (value: V) => storage.scalar(value), booleansAreIntegers })
    }
    switch (shape.kind) {
      case 'nullable': {
        const read = this.compile(shape.of, named)
        return (value) => {
          const depth = this.steps.length
          try {
            return interpreter.isNull(value) ? null : read(value)
          } catch (error) {
            if (error instanceof Mismatch && this.steps.length === depth) error.shape = shape
            throw error
          }
        }
      }
      case 'array':
      case 'tuple':
        return this.compileList(shape, named)
      case 'named': {
        const read: Read<V> = this.compile(shape.of, { ...named, [shape.name]: (value) => read(value) }, shape)
        return read
      }
      case 'recursion':
        return named[shape.name]
      case 'object': {
        const type = this.compileNode(shape.fields, named)
        return (value) => this.meet(value, type, whole)
      }
      default:
        throw new Error(`A ${shape.kind} cannot be read from a field`)
    }
  }

  private compileList(shape: Extract<Shape, { kind: 'array' | 'tuple' }>, named: Record<string, Read<V>>): Read<V> {
    const shapes = shape.kind === 'array' ? [shape.of] : shape.items
    const reads = shapes.map((item) => this.compile(item, named))
    return (value) => {
      const length = this.storage.length(value)
      if (length === COMPUTED) return this.stored(length, shape)
      if (length === undefined || (shape.kind === 'tuple' && length !== shapes.length)) {
        throw new Mismatch('type', shape, value)
      }
      this.tally.add(length)
      const last = this.steps.push(0) - 1
      if (last > MAX_VALUE_DEPTH) throw new TooDeep()
      const items: unknown[] = []
      for (let index = 0; index < length; index++) {
        const which = shape.kind === 'array' ? 0 : index
        this.steps[last] = index
        items.push(reads[which](this.stored(this.storage.item(value, index), shapes[which])))
      }
      this.steps.pop()
      return items
    }
  }

  private meet(value: V, type: NodeType<V>, shape: Shape): Copy {
    const identity = this.storage.identity(value)
    if (identity === undefined) throw new Mismatch('type', shape, value)
    let copy = type.copies.get(identity)
    if (!copy) {
      type.copies.set(identity, (copy = {}))
      this.queue.push({ value, type, copy, from: this.visiting, steps: [...this.steps] })
    }
    return copy
  }

  /** Such as `SplayTree.root.left.key`. */
  private path(): string {
    const backwards = this.steps.toReversed()
    for (let visit = this.visiting; visit; visit = visit.from) backwards.push(...visit.steps.toReversed())
    const words = backwards
      .reverse()
      .map((step) => (typeof step === 'number' ? `[${step}]` : `.${this.naming.identifier(step)}`))
    if (words.length > 2 * SHOWN_STEPS) words.splice(SHOWN_STEPS, words.length - 2 * SHOWN_STEPS, ' … ')
    return this.signature.name + words.join('')
  }

  /** Only a scalar is shown, since describing any other value could run its code. */
  private faultOf({ problem, shape, value }: Mismatch<V>): Fault {
    const words = { path: this.path(), expected: this.naming.typeName(shape) }
    const scalar = this.storage.scalar(value)
    if (scalar === COMPOSITE) return guestFault('wrong-answer', 'guest.field-kind', words)
    const seen = this.naming.literal(scalar).slice(0, MAX_SEEN_LENGTH)
    if (problem === 'unsafe') return guestFault('wrong-answer', 'guest.field-unsafe', { path: words.path, seen })
    return guestFault('wrong-answer', 'guest.field-type', { ...words, seen })
  }
}
