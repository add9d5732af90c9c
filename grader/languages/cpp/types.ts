/** The C++ types of an exercise's shapes, and the structs that the platform declares for them. */
import { type Api, callsOf, type CapabilityShape, type Field, type Shape, type Signature } from '../../shape'
import { snakeCase } from '../declarations'

const KEYWORDS = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const const_cast
  consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum explicit export extern
  false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq
  private protected public register reinterpret_cast requires return short signed sizeof static static_assert
  static_cast struct switch template this thread_local throw true try typedef typeid typename typeof union unsigned
  using virtual void volatile while xor xor_eq assert errno`.split(/\s+/),
)

export function identifier(name: string): string {
  const snake = snakeCase(name)
  return KEYWORDS.has(snake) ? `${snake}_` : snake
}

const capitalized = (name: string): string => name.replace(/(?:^|_)(\w)/g, (_, first: string) => first.toUpperCase())
const withoutDocs = (shape: Shape): string => JSON.stringify(shape, (key, value) => (key === 'doc' ? undefined : value))

/** A struct has `fields`. A recursive type that is no object derives from `base`. An alias names an earlier struct. */
export type Declared = { name: string; isDrivers: boolean } & (
  { fields: Field[] } | { base: Shape } | { alias: string }
)

export class Types {
  /** Each comes after those that it holds by value. */
  readonly declared: Declared[] = []
  readonly capabilities: { shape: CapabilityShape; isDrivers: boolean }[] = []
  /** Objects of one structure are one struct, so that what one function returns can be passed to another. */
  private readonly structNames = new Map<string, string>()
  private readonly taken: Set<string>
  private readonly recursive = new Set<string>()
  private isDrivers = false

  constructor({ functions, classes = [], driver = [] }: Api) {
    this.taken = new Set(classes.map(({ name }) => name))
    for (const signature of functions) this.visitCall(signature, '')
    for (const declared of classes) {
      const [constructor, ...methods] = callsOf(declared)
      this.visitCall(constructor, '')
      for (const method of methods) this.visitCall(method, declared.name)
    }
    this.isDrivers = true
    for (const signature of driver) this.visitCall(signature, '')
  }

  private visitCall({ name, params, result }: Signature, owner: string): void {
    for (const param of params) this.visit(param.shape, owner + capitalized(name) + capitalized(param.name))
    this.visit(result, `${owner}${capitalized(name)}Result`)
  }

  private visitFields(fields: Field[], owner: string): void {
    for (const field of fields) this.visit(field.shape, owner + capitalized(field.name))
  }

  private visit(shape: Shape, name: string): void {
    const { isDrivers } = this
    if (shape.kind === 'named') {
      if (this.recursive.has(shape.name)) return
      this.recursive.add(shape.name)
      this.taken.add(shape.name)
      if (shape.of.kind === 'object') this.visitFields(shape.of.fields, shape.name)
      else this.visit(shape.of, `${shape.name}Item`)
      const content = shape.of.kind === 'object' ? { fields: shape.of.fields } : { base: shape.of }
      this.declared.push({ name: shape.name, isDrivers, ...content })
    } else if (shape.kind === 'object') this.visitObject(shape, name)
    else if (shape.kind === 'capability') {
      if (this.capabilities.some((known) => known.shape.name === shape.name)) return
      this.taken.add(shape.name)
      this.visitFields(shape.properties, shape.name)
      for (const method of shape.methods) this.visitCall(method, shape.name)
      this.capabilities.push({ shape, isDrivers })
    } else if (shape.kind === 'callback') this.visitCall({ ...shape.signature, name }, '')
    else if (shape.kind === 'tuple') for (const item of shape.items) this.visit(item, name)
    else if (shape.kind === 'map') this.visit(shape.value, name)
    else if ('of' in shape) this.visit(shape.of, name)
  }

  private visitObject(shape: Extract<Shape, { kind: 'object' }>, wanted: string): void {
    const { isDrivers } = this
    const alias = this.structNames.get(withoutDocs(shape))
    if (alias && this.taken.has(wanted)) return
    let name = wanted
    for (let count = 2; this.taken.has(name); count++) name = wanted + count
    this.taken.add(name)
    if (alias) return void this.declared.push({ name, isDrivers, alias })
    this.structNames.set(withoutDocs(shape), name)
    this.visitFields(shape.fields, name)
    this.declared.push({ name, isDrivers, fields: shape.fields })
  }

  /** A type within itself is incomplete there. Only a container's items may be that, and the rest needs a pointer. */
  name(shape: Shape, isItem = false): string {
    switch (shape.kind) {
      case 'bigint':
        return shape.width ? `${shape.width}_t` : 'BigInt'
      case 'int':
        return 'int64_t'
      case 'float':
        return 'double'
      case 'boolean':
        return 'bool'
      case 'string':
      case 'enum':
        return 'std::string'
      case 'void':
        return 'void'
      case 'fraction':
        return 'std::pair<BigInt, BigInt>'
      case 'orInfinity':
        return this.name(shape.of)
      case 'nullable':
        if (shape.of.kind === 'recursion') return `std::shared_ptr<${shape.of.name}>`
        return `std::optional<${this.name(shape.of, isItem)}>`
      case 'array':
        return `std::vector<${this.name(shape.of, true)}>`
      case 'tuple':
        return tupleName(shape.items.map((item) => this.name(item, isItem)))
      case 'set':
        return `std::set<${this.name(shape.of)}>`
      case 'map':
        return `std::map<${this.name(shape.key)}, ${this.name(shape.value, true)}>`
      case 'object':
        return this.structNames.get(withoutDocs(shape)) ?? 'a struct'
      case 'recursion':
        return isItem ? shape.name : `std::unique_ptr<${shape.name}>`
      case 'named':
        return shape.name
      case 'capability':
        return `${shape.name}&`
      case 'callback': {
        const { params, result } = shape.signature
        return `std::function<${this.name(result)}(${params.map((param) => this.name(param.shape)).join(', ')})>`
      }
    }
  }

  /** Of what lies behind a field of the student's class, where every object is a node. */
  storedName(shape: Shape): string {
    if (isNode(shape)) return `${shape.name}*`
    if (shape.kind === 'array') return `std::vector<${this.storedName(shape.of)}>`
    if (shape.kind === 'tuple') return tupleName(shape.items.map((item) => this.storedName(item)))
    if (shape.kind !== 'nullable') return this.name(shape)
    return isNode(shape.of) ? this.storedName(shape.of) : `std::optional<${this.storedName(shape.of)}>`
  }

  parameters(params: Field[]): string {
    return params.map(({ name, shape }) => `${this.name(shape)} ${identifier(name)}`).join(', ')
  }

  prototype({ name, params, result }: Signature): string {
    return `${this.name(result)} ${identifier(name)}(${this.parameters(params)})`
  }
}

export const isNode = (shape: Shape) => shape.kind === 'named' || shape.kind === 'recursion'

const tupleName = (items: string[]): string => `std::${items.length === 2 ? 'pair' : 'tuple'}<${items.join(', ')}>`

/** No `uint64_t` is 2^64, so a method that draws below a bound gets a twin, `word()`, that draws below that. */
export function drawsBelow({ name, params }: Signature): boolean {
  const [bound] = params.map((param) => param.shape)
  return name === 'below' && params.length === 1 && bound.kind === 'bigint' && bound.width === 'uint64'
}
