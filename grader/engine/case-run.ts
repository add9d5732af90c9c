import { CountingRng } from '../kit/capabilities/rng'
import { expectOutput, isWrongFromStart } from '../kit/compare-output'
import { billingEffortTo } from '../kit/effort'
import type { Check, ProgramTester } from '../kit/exercise'
import { Random } from '../kit/random'
import type {
  Code,
  FailureDetail,
  Functions,
  JudgedCase,
  KitFailureDetail,
  Tester,
  ValidatorCase,
  Values,
} from '../kit/tester'
import type { Message } from '../message'
import type { View } from '../picture'
import { Fault, OutOfFuel, type FaultVerdict } from '../fault'
import { Connection } from '../sandbox/connection'
import type { Place } from '../sandbox/guest'
import type { Signature } from '../shape'
import { CodeOfCase, type Invocation } from './code'
import { isEqual } from './equal'
import type { Recorder } from './recorder'
import type { Session } from './session'
import { spyOn, type Watcher } from './spy'
import { Conversation, judge, type Judgement, rejectsFromStart } from './validator'
import type { FuelBudget } from './fuel-budget'

export interface Case {
  input: unknown
  /** Lazy, since most cases use no randomness. */
  luck: () => string
}

/** Enough fuel for the opening steps of a replay. */
const GLIMPSE_FUEL = 500_000

/** Ends a `finishesWithin` block. */
class GaveUp {}
/** Ends the drawing of a picture. */
class NothingToDraw {}

function placeOfFault(error: Fault | OutOfFuel): Place | undefined {
  if (!(error instanceof Fault) || error.verdict === 'compile-error') return undefined
  const { location, provided } = error.detail
  return provided ?? (location && { line: location.line })
}

/** One run of a check's `test` on one case: the `t` that the checker holds. With a recorder, it keeps a replay. */
export class CaseRun implements Tester {
  readonly code: Code<Functions>
  /** The first failure. It stands even if the checker catches it. */
  fault: Fault | null = null
  detail: FailureDetail = {}
  /** The latest call to the submission, and the capability call that failed, if one did. */
  lastCall: (() => string) | null = null
  failedCall: string | null = null
  calls = 0
  /** Whether the failure came while the submission was running. */
  interrupted = false
  /** Whether no earlier case had touched the guest. */
  readonly alone: boolean

  private readonly perCall: number
  private readonly codeOfCase: CodeOfCase
  private dice: Random | undefined
  private used = 0
  private allowance = Infinity
  private inCapability = false
  private isDrawing = false
  /** The running call of a class, while the replay has no step for it yet. */
  private unannounced: (() => string) | null = null

  constructor(
    private readonly session: Session,
    private readonly check: Check,
    private readonly tried: Case,
    private readonly budget: FuelBudget,
    private readonly recorder: Recorder | null = null,
    /** An earlier run of this case that ran out of fuel or memory. Its last call is only begun now, and fails as then. */
    private readonly exhaustedRun: CaseRun | null = null,
  ) {
    session.beginCase(check)
    this.alone = session.fresh
    this.perCall = budget.perCall(tried.input)
    this.codeOfCase = new CodeOfCase(session.exercise.api, session.wording, (call, args) => this.invoke(call, args))
    this.code = this.codeOfCase.code
  }

  /** Throws only what is the platform's or the checker's fault. */
  execute(): this {
    try {
      const result = billingEffortTo(this.budget, () => this.check.test(this.tried.input, this))
      if (result instanceof Promise) {
        result.catch(() => {})
        throw new Error(`check "${this.check.id}", field test: it must not be async`)
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      this.fault ??= error
    }
    return this
  }

  private invoke({ kind, signature, text, enter }: Invocation, named: Record<string, unknown> = {}): unknown {
    const { session, recorder, budget } = this
    const args = signature.params.map(({ name }) => named[name])
    const call = (): string => text(args)
    this.lastCall = call
    this.calls++
    this.unannounced = call
    if (kind === 'function') this.announce()
    const given = recorder ? args.map((arg, i) => spyOn(signature.params[i], arg, this.watch)) : args
    const foregone = this.exhaustedRun?.calls === this.calls ? this.exhaustedRun.fault : null
    const hardLimit = Math.min(this.perCall, foregone ? GLIMPSE_FUEL : budget.capacity - budget.spent)
    try {
      const result = session.call(signature.name, Math.max(0, Math.min(hardLimit, this.allowance)), (guest, fuel) =>
        enter(guest, given, fuel),
      )
      this.pay()
      recorder?.add(this.lastStepKind, () => ({ text: call(), ...this.shown(signature, result) }))
      return result
    } catch (error) {
      if (error instanceof OutOfFuel && this.allowance < hardLimit && !foregone) {
        budget.burnt += session.loaded.fuelUsed
        throw new GaveUp()
      }
      this.pay()
      if (!(error instanceof OutOfFuel || error instanceof Fault)) throw error
      this.interrupted = true
      if (this.failedCall === null)
        recorder?.add(
          this.lastStepKind,
          () => ({ text: call() }),
          () => placeOfFault(error),
        )
      this.fault ??= foregone
      this.fault ??= error instanceof Fault ? error : this.fuelFault(hardLimit)
      throw this.fault
    }
  }

  private announce(): void {
    const call = this.unannounced
    this.unannounced = null
    if (call) this.recorder?.add('call', () => ({ text: call() }))
  }

  /** A sequence of operations reads best with one step for each, so a class's call has two only if steps lie between. */
  private get lastStepKind(): 'call' | 'return' {
    return this.unannounced ? 'call' : 'return'
  }

  read<Fields>(instance: object): Fields {
    const guest = this.session.loaded
    const id = this.codeOfCase.idOf(instance)
    if (this.isDrawing && !guest.holds(id)) throw new NothingToDraw()
    try {
      return guest.readFields(id) as Fields
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      if (this.isDrawing) throw new NothingToDraw()
      throw (this.fault ??= error)
    }
  }

  /** A picture of an instance that cannot be read is left out, and changes no verdict. */
  draw(views: () => View[]): View[] {
    this.isDrawing = true
    try {
      return views()
    } catch (error) {
      if (error instanceof NothingToDraw) return []
      throw error
    } finally {
      this.isDrawing = false
    }
  }

  /** A call that had most of a full budget to itself is the cause; otherwise all cases together are. */
  private fuelFault(fuelGiven: number): Fault {
    return fuelGiven * 2 > this.perCall
      ? new Fault('over-budget', this.say('kit.callOutOfFuel'), {}, 'call-out-of-fuel')
      : new Fault('over-budget', this.say('kit.checkOutOfFuel'), {}, 'check-out-of-fuel')
  }

  private pay(): void {
    const fuel = this.session.loaded.fuelUsed
    this.used += fuel
    this.allowance -= fuel
    this.budget.spend(fuel, this.perCall)
  }

  private readonly watch: Watcher = (path, signature, args, proceed) => {
    const text = (): string => this.session.wording.call(path, signature, args)
    let result: unknown
    this.announce()
    this.inCapability = true
    try {
      return (result = proceed())
    } catch (error) {
      if (error instanceof Fault) this.failedCall = text()
      throw error
    } finally {
      this.inCapability = false
      this.recorder?.add('capability', () => ({ text: text(), ...this.shown(signature, result) }), this.whereRunning)
    }
  }

  private readonly whereRunning = (): Place | undefined => this.session.loaded.whereRunning()

  private shown(signature: Signature, result: unknown): { result?: string } {
    if (result === undefined || signature.result.kind === 'void') return {}
    return { result: this.session.wording.literal(result) }
  }

  private raise(verdict: FaultVerdict, key: string, values?: Values, detail: KitFailureDetail = {}): never {
    if (!this.fault) {
      this.fault = new Fault(verdict, this.say(key, values), {}, detail.faultKind)
      this.detail = detail
    }
    throw this.fault
  }

  fail(key: string, values?: Values, detail?: FailureDetail): never {
    this.raise('wrong-answer', key, values, detail)
  }

  overBudget(key: string, values?: Values, detail?: FailureDetail): never {
    this.raise('over-budget', key, values, detail)
  }

  expect(seen: unknown, expected: unknown, key = 'kit.wrongResult', values?: Values, detail?: FailureDetail): void {
    if (isEqual(seen, expected)) return
    const { wording } = this.session
    const shown = { seen: wording.literal(seen), expected: wording.literal(expected) }
    this.fail(key, { ...shown, ...values }, { ...shown, ...detail })
  }

  validate(output: string, tried: ValidatorCase): void {
    const judgement = judge(this.session.validator, output, tried)
    if (!judgement.accepted) this.reject(judgement, { seen: output })
  }

  judge(tried: JudgedCase): void {
    if (this.session.exercise.api.style !== 'program') throw new Error('t.judge needs a programExercise')
    let output: string
    try {
      output = (this.code as unknown as ProgramTester['code']).main({ input: tried.input })
    } catch (error) {
      if (error instanceof Fault && error.kind === 'overflow') this.failIfAlreadyWrong(error, tried)
      throw error
    }
    if (this.session.options.validator) this.validate(output, tried)
    else expectOutput(this, output, tried.answer, tried.rules)
  }

  /** On a judge the program would have run on, and got a wrong answer whatever the overflow led to. */
  private failIfAlreadyWrong({ detail }: Fault, tried: JudgedCase): void {
    const { validator } = this.session.options
    const seen = this.session.loaded.outputBeforeStop()
    const isWrong = validator
      ? rejectsFromStart(validator, seen, tried)
      : isWrongFromStart(seen, tried.answer, tried.rules)
    if (!isWrong) return
    this.fault = new Fault('wrong-answer', this.say('kit.wrongBeforeOverflow', { line: detail.location?.line }), detail)
    this.detail = validator ? { seen } : { seen, expected: tried.answer }
    throw this.fault
  }

  interact(tried: ValidatorCase): void {
    const { api } = this.session.exercise
    if (api.style !== 'program') throw new Error('t.interact needs a programExercise')
    const conversation = new Conversation(this.session.validator, tried, {
      hear: (speaker, text) => this.note(speaker === 'program' ? 'kit.sent' : 'kit.received', { text: text.trimEnd() }),
      reject: (judgement) => this.reject(judgement),
      deadlock: () => this.raise('over-budget', 'kit.deadlock', {}, { faultKind: 'deadlock' }),
    })
    try {
      this.invoke({
        kind: 'function',
        signature: { name: 'main', params: [], result: { kind: 'void' } },
        text: () => 'main()',
        enter: (guest, _args, fuel) => guest.call('main', [new Connection(conversation)], fuel),
      })
    } catch (error) {
      // On a judge the two run side by side, so a wrong move counts before the crash or the loop that follows it.
      const rejection = error instanceof Fault && conversation.earlierRejection()
      if (!rejection) throw error
      this.fault = null
      this.reject(rejection)
    }
    const judgement = conversation.finish()
    if (!judgement.accepted) this.reject(judgement)
  }

  private reject({ message }: Judgement, detail?: FailureDetail): never {
    this.fail(message ? 'kit.rejectedBecause' : 'kit.rejected', { reason: message }, detail)
  }

  forget(): void {
    this.session.forget()
  }

  get random(): Random {
    return (this.dice ??= new Random(`${this.tried.luck()} checker`))
  }

  rng(stream: number | string = 0): CountingRng {
    let random: Random | undefined
    return new CountingRng((n) => (random ??= new Random(`${this.tried.luck()} rng ${stream}`)).below(n))
  }

  get fuelUsed(): number {
    return this.used / this.budget.unit
  }

  get memoryUsed(): number {
    // Elsewhere cases share a guest, so the figure would depend on the cases before.
    if (this.check.memory === undefined) {
      throw new Error(`check "${this.check.id}", field memory: state it, so that the test can read t.memoryUsed`)
    }
    return this.session.loaded.memoryUsed
  }

  finishesWithin(fuel: number, block: () => void): boolean {
    if (this.allowance !== Infinity) throw new Error('finishesWithin cannot be nested')
    this.allowance = this.budget.toGuestUnits(fuel)
    try {
      block()
      return true
    } catch (error) {
      if (error instanceof GaveUp) return false
      throw error
    } finally {
      this.allowance = Infinity
    }
  }

  charge(fuel: number): void {
    this.session.loaded.charge(Math.ceil(fuel * this.budget.unit))
  }

  risk(chance: number): void {
    this.budget.risked += chance
    if (this.budget.risked > (this.check.falseFailure ?? 0) * (1 + 1e-9)) {
      throw new Error(`check "${this.check.id}", field falseFailure: its statistical tests risk more than it declares`)
    }
  }

  say(key: string, values?: Values): Message {
    return this.session.wording.say(key, values)
  }

  picture(draw: () => View[]): void {
    if (!this.recorder) return
    this.recorder.draw = () => this.session.optionally(() => this.draw(draw)) ?? []
    // A picture of an instance can be asked for only after the step that made it.
    if (this.session.exercise.api.classes) this.recorder.drawLatest()
  }

  note(key: string, values?: Values): void {
    this.recorder?.add('note', () => ({ text: this.say(key, values) }), this.whereRunning)
  }

  restartReplay(): void {
    this.recorder?.restart()
  }

  get step(): number {
    return (this.recorder?.count ?? 0) - (this.inCapability ? 0 : 1)
  }
}
