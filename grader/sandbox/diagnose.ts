import { BadArgument, Passing } from './capabilities'
import { Fault, type FaultDetail, OutOfFuel } from '../fault'
import { Denied } from './imports'
import { type Explanation, type Interpreter, type Naming, Raised } from './interpreter'
import { type Machine, OutOfMemory } from './machine'
import { guestFault } from './messages'
import { Mismatch } from './read-value'
import { misspelling, syntaxFault } from './source'
import { Exit, RefusedImport } from './streams'
import { MAX_VALUE_DEPTH, MAX_VALUE_SIZE, TooDeep, TooLarge } from './tally'

const MAX_SEEN_LENGTH = 200
const MAX_PATH_STEPS = 12

function detailOf({ line, traceback }: Pick<Explanation, 'line' | 'traceback'> = {}): FaultDetail {
  return { location: line ? { line } : undefined, traceback }
}

/** Turns whatever stopped a guest into words for the student. The guest must be reset afterwards. */
export class Diagnosis<V> {
  constructor(
    private readonly interpreter: Interpreter<V>,
    private readonly machine: Machine,
    private readonly naming: Naming,
    private readonly source: string,
    private readonly hasDriver: boolean,
  ) {}

  /**
   * Returns what to throw. `pastBudget` says that the guest was past its budget, on extra fuel: then only a memory hog
   * and a runaway recursion, which the extra fuel is for, get a verdict of their own.
   */
  of(error: unknown, callee: string, pastBudget: boolean): unknown {
    const { exhausted } = this.machine
    const trapped = error instanceof WebAssembly.RuntimeError
    if (error instanceof OutOfMemory) return this.memoryFault(this.where())
    if (trapped && exhausted === 'stack') return this.interpreter.explainFullStack?.() ?? recursionFault(this.where())
    // The host's stack gives way first only in a process that was started without the usual large one.
    if (isHostOverflow(error)) return recursionFault(this.where())
    if (error instanceof Raised) return this.ofException(pastBudget)
    if (error instanceof Passing) return this.located(error.thrown)
    if (pastBudget || error instanceof OutOfFuel) return new OutOfFuel()

    if (error instanceof Mismatch) return this.ofResult(error, callee)
    if (error instanceof BadArgument) return this.ofArgument(error)
    if (error instanceof TooLarge) return guestFault('output-limit', 'guest.too-large', { limit: MAX_VALUE_SIZE })
    if (error instanceof TooDeep) return guestFault('output-limit', 'guest.too-deep', { limit: MAX_VALUE_DEPTH })
    if (error instanceof RefusedImport) return this.interpreter.importFault(error.name, this.where().location?.line)
    if (error instanceof Exit) return guestFault('runtime-error', 'guest.exit', { status: error.status }, this.where())
    if (error instanceof Denied) return guestFault('runtime-error', 'guest.denied', {}, this.where())
    if (trapped) return this.interpreter.explainTrap?.() ?? guestFault('runtime-error', 'guest.crash', {}, this.where())
    return this.located(error)
  }

  /** `wanted` and `taken`, the names that the exercise declares, are as the language spells them. */
  missing(kind: 'function' | 'class', wanted: string, taken: string[]): Fault {
    const { interpreter } = this
    const reason = interpreter.whyMissing?.(wanted)
    if (reason) return reason
    const defined = this.machine.inspectStopped(() => interpreter.definedNames()) ?? []
    if (defined.includes(wanted)) return guestFault('compile-error', `guest.not-a-${kind}`, { name: wanted })
    if (interpreter.hides?.(wanted)) return guestFault('compile-error', 'guest.not-exported', { name: wanted })
    const found = misspelling(
      wanted,
      defined.filter((other) => !taken.includes(other)),
    )
    if (found) return guestFault('compile-error', `guest.misspelt-${kind}`, { name: wanted, found })
    return guestFault('compile-error', `guest.missing-${kind}`, { name: wanted })
  }

  where(): FaultDetail {
    return detailOf(this.machine.inspectStopped(() => this.interpreter.whereStopped()))
  }

  private located(thrown: unknown): unknown {
    if (thrown instanceof Fault && !thrown.detail.location && !Object.isFrozen(thrown.detail)) {
      const { location } = this.where()
      if (location) thrown.detail.location = location
    }
    return thrown
  }

  private describe(value: V): string {
    const text = this.machine.inspectStopped(() => this.interpreter.describe(value)) ?? '?'
    return text.length > MAX_SEEN_LENGTH ? `${text.slice(0, MAX_SEEN_LENGTH)}…` : text
  }

  private memoryFault(detail: FaultDetail): Fault {
    const megabytes = this.machine.megabytesAllowed
    return guestFault('memory-limit', 'guest.memory-limit', { megabytes }, detail, 'out-of-memory')
  }

  private ofException(pastBudget: boolean): Fault | OutOfFuel {
    const explanation = this.machine.inspectStopped(() => this.interpreter.explain())
    const detail = detailOf(explanation)
    if (explanation?.kind === 'memory') return this.memoryFault(detail)
    if (explanation?.kind === 'recursion') return recursionFault(detail)
    if (pastBudget) return new OutOfFuel()
    if (!explanation) return guestFault('runtime-error', 'guest.unprintable-exception')
    const { kind, summary, line, column, provided } = explanation
    if (kind === 'syntax') return syntaxFault(this.source, summary, line, column)
    if (kind === 'narrow') return guestFault('runtime-error', 'guest.narrow-size', { error: summary }, detail)
    if (kind === 'file') return guestFault('runtime-error', 'guest.no-file', { name: summary }, detail)
    if (kind === 'waiting') return guestFault('runtime-error', 'guest.waiting-thread', {}, detail)
    if (kind === 'unavailable') return guestFault('runtime-error', 'guest.unavailable', { name: summary }, detail)
    if (kind === 'import') return this.interpreter.importFault(summary, line)
    if (provided)
      return guestFault(
        'runtime-error',
        'guest.exception-in-file',
        { error: summary, ...provided },
        { ...detail, provided },
      )
    if (!line && this.hasDriver) return guestFault('runtime-error', 'guest.exception-in-driver', { error: summary })
    return guestFault(
      'runtime-error',
      line ? 'guest.exception-at' : 'guest.exception',
      { error: summary, line: line ?? '' },
      detail,
    )
  }

  private words(root: string, mismatch: Mismatch<V>) {
    const steps = mismatch.path.map((step) => (typeof step === 'number' ? `[${step}]` : this.naming.accessor(step)))
    if (steps.length > MAX_PATH_STEPS) steps.splice(MAX_PATH_STEPS / 2, steps.length - MAX_PATH_STEPS, ' … ')
    return {
      path: root + steps.join(''),
      expected: this.naming.typeName(mismatch.shape),
      seen: this.describe(mismatch.value),
    }
  }

  private ofResult(mismatch: Mismatch<V>, callee: string): Fault {
    const { interpreter, machine } = this
    const words = { ...this.words('result', mismatch), function: this.naming.identifier(callee) }
    const detail = { expected: words.expected, seen: words.seen }
    const whole = mismatch.path.length === 0
    const ask = (question: () => boolean) => whole && machine.inspectStopped(question)
    if (mismatch.problem === 'deferred' || ask(() => interpreter.isDeferred(mismatch.value))) {
      return guestFault('wrong-answer', 'guest.result-deferred', words, detail)
    }
    if (ask(() => interpreter.scalar(mismatch.value) === interpreter.nothing)) {
      return guestFault('wrong-answer', 'guest.result-nothing', words, detail)
    }
    if (whole && mismatch.problem === 'type') return guestFault('wrong-answer', 'guest.result', words, detail)
    return guestFault('wrong-answer', `guest.result-${mismatch.problem}`, words, detail)
  }

  private ofArgument({ label, args, parameter, mismatch }: BadArgument<V>): Fault {
    const { location } = this.where()
    const call = `${label}(${args.map((arg) => this.describe(arg)).join(', ')})`
    const words = { ...this.words(parameter, mismatch), call }
    const problem = mismatch.problem === 'deferred' ? 'type' : mismatch.problem
    return guestFault('wrong-answer', `guest.argument-${problem}`, words, {
      location,
      expected: words.expected,
      seen: words.seen,
    })
  }
}

const recursionFault = (detail: FaultDetail): Fault =>
  guestFault('runtime-error', 'guest.recursion', {}, detail, 'recursion-too-deep')

const isHostOverflow = (error: unknown): boolean => error instanceof RangeError && error.message.includes('call stack')
