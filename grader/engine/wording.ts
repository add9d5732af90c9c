import { Fraction } from '../kit/fraction'
import { kitCatalogue } from '../kit/messages'
import type { Values } from '../kit/tester'
import type { Spelling } from '../languages/language'
import { makeMessage, storable, type Catalogue, type Message } from '../message'
import type { Signature } from '../shape'

const MAX_VALUE_LENGTH = 400

function shorten(text: string): string {
  if (text.length <= MAX_VALUE_LENGTH) return storable(text)
  return storable(`${text.slice(0, MAX_VALUE_LENGTH - 60)} … ${text.slice(-50)}`)
}

/** Puts values, calls and messages into words, as the submission's language writes them. */
export class Wording {
  constructor(
    private readonly spelling: Spelling,
    private readonly catalogue: Catalogue,
  ) {}

  literal(value: unknown): string {
    return shorten(value instanceof Fraction ? value.toString() : this.spelling.literal(value))
  }

  /** As it would stand in a sentence. */
  value(value: unknown): string {
    const plain = typeof value === 'string' || typeof value === 'bigint' || typeof value === 'number'
    return plain ? shorten(String(value)) : this.literal(value)
  }

  /** `path` is the function's name, or a capability's and its method's. */
  call(path: string[], signature: Signature, args: readonly unknown[]): string {
    return `${path.map((name) => this.spelling.identifier(name)).join('.')}(${this.arguments(signature, args)})`
  }

  /** Such as `tree = new SplayTree()`. */
  construction(variable: string, constructor: Signature, args: readonly unknown[]): string {
    const made = this.spelling.construction(constructor.name, this.arguments(constructor, args))
    return `${this.spelling.identifier(variable)} = ${made}`
  }

  private arguments({ params }: Signature, args: readonly unknown[]): string {
    const shown = params.map(({ name, shape }, i) =>
      shape.kind === 'capability' || shape.kind === 'callback' ? this.spelling.identifier(name) : this.literal(args[i]),
    )
    return shown.join(', ')
  }

  say(key: string, values: Values = {}): Message {
    const template = this.template(key)
    if (template === undefined) throw new Error(`field messages: there is no message "${key}"`)
    const used = Object.entries(values).filter(([name]) => template.includes(`{${name}}`))
    return makeMessage(key, template, Object.fromEntries(used.map(([name, value]) => [name, this.value(value)])))
  }

  /** Fills in `{call}`, which only a recorded run knows. */
  withCall(message: Message, call: string): Message {
    const template = this.template(message.key)
    return template?.includes('{call}') ? makeMessage(message.key, template, { call, ...message.params }) : message
  }

  private template(key: string): string | undefined {
    const catalogue = key.startsWith('kit.') ? kitCatalogue : this.catalogue
    return Object.hasOwn(catalogue, key) ? catalogue[key] : undefined
  }
}
