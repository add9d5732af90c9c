import type { Code, Functions } from '../kit/tester'
import type { Guest, InstanceId } from '../sandbox/guest'
import { type Api, callsOf, type ClassSignature, type Signature } from '../shape'
import type { Wording } from './wording'

type Named = Record<string, unknown>

/** One call into the guest, ready to be made. */
export interface Invocation {
  kind: 'function' | 'constructor' | 'method'
  signature: Signature
  /** As the student would write it. */
  text(args: readonly unknown[]): string
  enter(guest: Guest, args: readonly unknown[], fuel: number): unknown
}

/** Makes `t.code` for one case, and knows the instances that were made through it. */
export class CodeOfCase {
  readonly code: Code<Functions>
  private readonly instances = new WeakMap<object, InstanceId>()
  private readonly timesNamed = new Map<string, number>()

  constructor(
    api: Api,
    private readonly wording: Wording,
    private readonly invoke: (invocation: Invocation, args?: Named) => unknown,
  ) {
    const code: Named = {}
    for (const signature of [...api.functions, ...(api.driver ?? [])]) {
      const invocation: Invocation = {
        kind: 'function',
        signature,
        text: (args) => wording.call([signature.name], signature, args),
        enter: (guest, args, fuel) => guest.call(signature.name, args, fuel),
      }
      code[signature.name] = (args?: Named) => invoke(invocation, args)
    }
    for (const signature of api.classes ?? []) {
      const construct = (args?: Named): object => this.construct(signature, args)
      // Unlike an arrow function, this one can follow `new`.
      code[signature.name] = function (args?: Named) {
        return construct(args)
      }
    }
    this.code = code as Code<Functions>
  }

  idOf(instance: object): InstanceId {
    const id = this.instances.get(instance)
    if (id === undefined) throw new Error('t.read takes an instance that this case has made with t.code')
    return id
  }

  private construct(signature: ClassSignature, named?: Named): object {
    const { wording, invoke } = this
    const [constructor, ...methods] = callsOf(signature)
    const variable = this.nameInstance(signature.name)
    const construction: Invocation = {
      kind: 'constructor',
      signature: constructor,
      text: (args) => wording.construction(variable, constructor, args),
      enter: (guest, args, fuel) => guest.construct(signature.name, args, fuel),
    }
    const id = invoke(construction, named) as InstanceId
    const instance: Named = {}
    for (const method of methods) {
      const invocation: Invocation = {
        kind: 'method',
        signature: method,
        text: (args) => wording.call([variable, method.name], method, args),
        enter: (guest, args, fuel) => guest.callMethod(id, method.name, args, fuel),
      }
      instance[method.name] = (args?: Named) => invoke(invocation, args)
    }
    this.instances.set(instance, id)
    return instance
  }

  /** The instances of `SplayTree` are `tree`, `tree2` and so on. */
  private nameInstance(className: string): string {
    const word = (/[A-Z][a-z]+$/.exec(className)?.[0] ?? className).toLowerCase()
    const count = (this.timesNamed.get(word) ?? 0) + 1
    this.timesNamed.set(word, count)
    return count === 1 ? word : `${word}${count}`
  }
}
