import { storable } from '../../message'
import type { Inspector, Seen, Variable } from '../../sandbox/inspector'
import { MODULE, type TraceCall, type TraceObject, type TraceStep } from '../../trace'
import { bounded, Histories, type Tracked } from './histories'
import type { Activation } from './stack'

/** The calls at the top of the stack whose variables are read at each step. */
const MAX_READ_CALLS = 30
const MAX_VARIABLES = 200
const MAX_OUTPUT_PER_STEP = 2000

interface RecordedCall {
  index: number
  call: TraceCall
  /** Of a top level, this is its file's. */
  scope: Tracked
  /** The scopes of the functions around it, by their names. */
  enclosing: Map<string, Tracked>
}

interface ScopeUpdate {
  variables: Map<string, Seen>
  isWhole: boolean
}

/** The steps that one run has recorded, with their calls and values. */
export class Recording {
  readonly steps: TraceStep[] = []
  readonly calls: TraceCall[] = []
  private readonly histories: Histories
  private readonly recordedCalls = new WeakMap<Activation, RecordedCall>()
  private readonly fileScopes = new Map<string | undefined, Tracked>()
  /** By cell, the scope that declares a variable which closures share. */
  private readonly cellOwners = new Map<number, { scope: Tracked; name: string }>()

  constructor(private readonly inspector: Inspector) {
    this.histories = new Histories(inspector)
  }

  get objects(): TraceObject[] {
    return this.histories.objects
  }

  get work(): number {
    return this.histories.work
  }

  /** For a fresh guest. */
  forgetAddresses(): void {
    this.histories.forgetAddresses()
    this.cellOwners.clear()
  }

  /** The frames of a `throw` are gone, so it shows the values of the step before it. */
  add(kind: TraceStep['kind'], activation: Activation, value: Seen | undefined): TraceStep {
    const { histories } = this
    histories.beginStep(this.steps.length)
    const stack = this.recordStack(activation)
    const step: TraceStep = { kind, line: activation.line, call: this.recordedCalls.get(activation)!.index }
    if (value !== undefined) step.value = typeof value === 'string' ? bounded(value) : histories.valueOf(value)
    if (kind !== 'throw') this.readVariables(stack)
    this.steps.push(step)
    return step
  }

  print(text: string): void {
    const step = this.steps.at(-1)
    if (!step || !text || (step.output?.length ?? 0) > MAX_OUTPUT_PER_STEP) return
    const output = (step.output ?? '') + text
    step.output = storable(output.length > MAX_OUTPUT_PER_STEP ? `${output.slice(0, MAX_OUTPUT_PER_STEP)}…\n` : output)
  }

  /** Gives the top of the stack its calls, and returns it from the bottom up. */
  private recordStack(innermost: Activation): Activation[] {
    const stack: Activation[] = []
    for (let next = innermost as Activation | undefined; next && stack.length < MAX_READ_CALLS; next = next.caller) {
      stack.push(next)
    }
    for (const activation of stack.reverse()) {
      const { call } = this.recordedCalls.get(activation) ?? this.addCall(activation)
      const { caller } = activation
      const recorded = caller && this.recordedCalls.get(caller)
      if (caller && recorded) call.caller ??= { call: recorded.index, line: Math.max(1, caller.line) }
    }
    return stack
  }

  private addCall(activation: Activation): RecordedCall {
    const { name, file, isTopLevel } = activation.code
    const fileScope = this.fileScopes.get(file) ?? this.histories.add('scope', MODULE)
    this.fileScopes.set(file, fileScope)
    const scope = isTopLevel ? fileScope : this.histories.add('scope', name)
    const scopes = isTopLevel ? [scope.index] : [scope.index, fileScope.index]
    const call: TraceCall = { function: bounded(name), ...(file && { file }), depth: activation.depth, scopes }
    const recorded: RecordedCall = { index: this.calls.push(call) - 1, call, scope, enclosing: new Map() }
    this.recordedCalls.set(activation, recorded)
    return recorded
  }

  private readVariables(stack: Activation[]): void {
    const { histories } = this
    const updates = new Map<Tracked, ScopeUpdate>()
    const note = (scope: Tracked, variables: Variable[], isWhole: boolean): void => {
      const update = updates.get(scope) ?? { variables: new Map(), isWhole: false }
      for (const { name, value } of variables.slice(0, MAX_VARIABLES)) update.variables.set(name, value)
      update.isWhole ||= isWhole
      updates.set(scope, update)
    }
    for (const activation of stack) {
      const recorded = this.recordedCalls.get(activation)!
      const { scope } = recorded
      const variables = this.inspector.variablesOf(activation.frame, activation.instruction)
      const fileScope = this.fileScopes.get(activation.code.file)!
      if (!updates.get(fileScope)?.isWhole) note(fileScope, variables.fileVariables(), variables.isFileWhole)
      for (const variable of variables.enclosed) note(this.ownerOf(variable, recorded), [variable], false)
      for (const { cell, name } of variables.own) if (cell) this.cellOwners.set(cell, { scope, name })
      note(scope, variables.own, true)
    }
    // What is read first is read in full, so the running call goes first.
    for (const [scope, { variables, isWhole }] of [...updates].reverse()) histories.update(scope, variables, isWhole)
    histories.readReached()
    histories.endStep()
  }

  /** The scope of a closure's variable. If the call that declared it is not in the trace, it gets one of its own. */
  private ownerOf({ cell = 0, name, owner = '' }: Variable, { call, enclosing }: RecordedCall): Tracked {
    const known = this.cellOwners.get(cell)
    let scope = known?.name === name ? known.scope : undefined
    if (!scope) {
      scope = enclosing.get(owner) ?? this.histories.add('scope', owner)
      this.cellOwners.set(cell, { scope, name })
    }
    enclosing.set(owner, scope)
    if (!call.scopes.includes(scope.index)) call.scopes.splice(-1, 0, scope.index)
    return scope
  }
}
