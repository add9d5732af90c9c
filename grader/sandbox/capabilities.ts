import type { Field, Signature } from '../shape'
import type { HostMethod, Interpreter, Naming } from './interpreter'
import type { Machine } from './machine'
import { guestFault } from './messages'
import { compileReader, Mismatch } from './read-value'
import { fuelForInteger, LONG_INTEGER_BITS, type Tally } from './tally'
import { compileWriter, type Write } from './write-value'

/** A wrongly typed argument in a call from the submission to the grader. */
export class BadArgument<V> {
  constructor(
    readonly label: string,
    readonly args: V[],
    readonly parameter: string,
    readonly mismatch: Mismatch<V>,
  ) {}
}

/** Carries what a capability threw past the guest, so that it is never taken for a trap. */
export class Passing {
  constructor(readonly thrown: unknown) {}
}

/** Crossing the wall takes about as long as this much guest code, which keeps fuel a bound on time. */
const CROSSING_FUEL = 20
const LONG_INTEGER = 1n << BigInt(LONG_INTEGER_BITS)
/** QuickJS has 15 bits for a handle. */
const HANDLES = 1 << 15
/** Lasting handles count down from here, below the few negative ones that the languages use for themselves. */
const FIRST_LASTING = -16
const LASTING_HANDLES = HANDLES + FIRST_LASTING

type Callable = (...args: unknown[]) => unknown

/** Hands capabilities and callbacks to the guest. Their handles are good for one call, but a constructor's last. */
export class Capabilities<V> {
  private bound: HostMethod<V>[] = []
  private firstHandle = 0
  /** A ring: by the time that it is full, the cases that used its start have long ended. */
  private lasting: HostMethod<V>[] = []
  private lastingCount = 0

  constructor(
    private readonly interpreter: Interpreter<V>,
    private readonly machine: Machine,
    private readonly naming: Naming,
    private readonly tally: Tally,
  ) {}

  /** Ends the handles that were given out so far. */
  revoke(): void {
    this.firstHandle = (this.firstHandle + this.bound.length) % HANDLES
    this.bound = []
  }

  /** For a fresh guest, which holds no handle. */
  reset(): void {
    this.bound = []
    this.firstHandle = 0
    this.lasting = []
    this.lastingCount = 0
  }

  find(handle: number): HostMethod<V> | undefined {
    return handle < 0
      ? this.lasting[FIRST_LASTING - handle]
      : this.bound[(handle - this.firstHandle + HANDLES) % HANDLES]
  }

  method(handle: number): HostMethod<V> {
    const method = this.find(handle)
    if (!method) throw guestFault('wrong-answer', 'guest.stale-capability')
    return method
  }

  private handleFor(method: HostMethod<V>, lasts: boolean): number {
    if (!lasts) return (this.firstHandle + this.bound.push(method) - 1) % HANDLES
    const place = this.lastingCount++ % LASTING_HANDLES
    this.lasting[place] = method
    return FIRST_LASTING - place
  }

  /** Compiles the writer for one parameter of an exported function. */
  compileParameter({ name, shape }: Field, announce: (size: number) => void, lasts = false): Write<V> {
    const { interpreter, naming } = this
    const owner = naming.identifier(name)
    if (shape.kind === 'callback') {
      const bind = this.compileMethod(owner, { ...shape.signature, name }, lasts)
      return (callback) => bind(undefined, callback as Callable)
    }
    if (shape.kind !== 'capability') return compileWriter(shape, interpreter, announce)

    const make = interpreter.capabilityMaker(shape)
    const members = [
      ...shape.properties.map((property) => {
        const write = compileWriter(property.shape, interpreter, announce)
        return (capability: Record<string, unknown>) => write(capability[property.name])
      }),
      ...shape.methods.map((method) => {
        const bind = this.compileMethod(`${owner}.${naming.identifier(method.name)}`, method, lasts, shape.name)
        return (capability: Record<string, unknown>) => bind(capability, capability[method.name] as Callable)
      }),
    ]
    return (capability) => make(members.map((member) => member(capability as Record<string, unknown>)))
  }

  private compileMethod(
    label: string,
    signature: Signature,
    lasts: boolean,
    capability?: string,
  ): (owner: unknown, target: Callable) => V {
    const { interpreter, machine, tally } = this
    const parameters = signature.params.map((param) => this.naming.identifier(param.name))
    const reads = signature.params.map((param) => compileReader(param.shape, interpreter, tally))
    const write = compileWriter(signature.result, interpreter)
    const make = interpreter.functionMaker(signature)

    const readArguments = (args: V[]): unknown[] => {
      const values: unknown[] = []
      const outerSize = tally.size
      try {
        for (let i = 0; i < reads.length; i++) values.push(reads[i](args[i]))
      } catch (error) {
        throw error instanceof Mismatch ? new BadArgument(label, args, parameters[values.length], error) : error
      }
      machine.charge(CROSSING_FUEL + tally.size - outerSize)
      tally.size = outerSize
      return values
    }

    return (owner, target) => {
      const invoke = (args: V[]): V => {
        const values = readArguments(args)
        let result: unknown
        try {
          result = target.apply(owner, values)
        } catch (thrown) {
          throw new Passing(thrown)
        }
        if (typeof result === 'bigint' && result > LONG_INTEGER) {
          machine.charge(fuelForInteger(4 * result.toString(16).length))
        }
        return write(result)
      }
      return make(this.handleFor({ label, capability, parameters, invoke }, lasts))
    }
  }
}
