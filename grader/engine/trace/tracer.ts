/*
 * Theory of operation. The submission is not changed, and no tracer runs in its guest. A probe in the interpreter's main
 * loop calls `instruction`, which finds in the guest's memory what frame runs and on which line, and there reads the
 * values too. So a traced run does what the graded one did, to the last unit of fuel, and has no tracer to tamper with.
 *
 * The probe costs time, so a run has three speeds. It records steps while the schedule wants them. Otherwise it counts
 * them, for its first million instructions. Beyond those it sleeps, and wakes now and then to see where it is.
 */
import type { Step } from '../../picture'
import type { Output } from '../../sandbox/guest'
import { runningPlace, type Seen } from '../../sandbox/inspector'
import { LONG_SLEEP } from '../../sandbox/wasm/probes'
import type { Watched, Watcher } from '../../sandbox/watcher'
import type { TraceStep } from '../../trace'
import type { ReplayListener } from '../recorder'
import { Profile } from './profile'
import { Recording } from './recording'
import { type Aim, Schedule } from './schedule'
import { type Activation, Stack } from './stack'

/** A sleep grows with the run, so that the samples are bounded. It varies, or it could keep time with a loop. */
const SLEEP = { least: 100, variation: 97, partOfRun: 1 / 10_000 }
const SCRAMBLER = 0x9e3779b1
/** If a checker blames a step of the replay beyond these, the trace opens at the end. */
const MAX_TIMED_STEPS = 1_000_000
const MAX_CAUSES = 200
const LOOP = /\b(for|while|do)\b/

interface StepTime {
  clock: number
  /** How often the checker had restarted the replay. */
  restarts: number
}

export class Tracer implements Watcher, Output, ReplayListener {
  readonly full = false
  readonly profile = new Profile()
  recording!: Recording
  /** For each recorded step. */
  readonly times: StepTime[] = []
  restarts = 0
  /** Whether the latest call was cut short, as for want of fuel. */
  wasStopped = false
  /** Set if following the guest went wrong. The run then goes on unwatched. */
  failure: unknown
  /** The steps that have been left out since the last recorded one. */
  skipped = 0

  private guest!: Watched
  private stack!: Stack
  private readonly schedule: Schedule
  private isInCall = false
  /** The instructions before the latest countdown, and its length. */
  private clock = 0
  private granted = 1
  private wasAsleep = false
  private nextSleep = 0
  private lastOwn = 0
  private readonly followed = { steps: 0, instructions: 0 }
  /** For each step of the replay, `now` and `lastOwn`. */
  private replayTimes: number[] = []
  private latestReplayStep: number | undefined
  /** Whether the latest recorded step is the latest of all, and its call of the grader's is not in the replay as ended. */
  private isStepOpen = false
  private flushed = { written: 0, shown: 0 }

  constructor(aim?: Aim) {
    this.schedule = new Schedule(aim)
  }

  /** To aim a second run at a step of the replay, or else at the end. */
  aimAt(replayStep: number | undefined): Aim {
    const [focus = this.clock, lastOwn = this.lastOwn] =
      replayStep === undefined ? [] : this.replayTimes.slice(2 * replayStep, 2 * replayStep + 2)
    return { focus, lastOwn, instructionsPerStep: this.instructionsPerStep }
  }

  private get instructionsPerStep(): number {
    const { instructions, steps } = this.followed
    return this.schedule.aim?.instructionsPerStep ?? Math.max(1, instructions / Math.max(1, steps))
  }

  private get now(): number {
    return this.isInCall ? this.clock + this.granted - this.guest.countdown : this.clock
  }

  attach(guest: Watched): void {
    this.guest = guest
    this.stack = new Stack(guest.inspector)
    this.recording = new Recording(guest.inspector)
  }

  enter(): void {
    this.isInCall = true
    this.isStepOpen = false
    this.flushed = { written: 0, shown: 0 }
    this.profile.beginCall()
    this.guest.countdown = this.granted = this.failure ? LONG_SLEEP : this.granted
  }

  leave(ending: 'returned' | 'raised' | 'stopped'): void {
    const { guest } = this
    const left = guest.countdown
    this.clock = this.now
    this.granted = left
    this.isInCall = false
    this.wasStopped = ending === 'stopped'
    guest.countdown = LONG_SLEEP
    this.guarded(() => {
      const { innermost } = this.stack
      if (ending === 'raised' && innermost?.line) this.step('throw', innermost, guest.inspector.thrown())
      this.profile.settle(guest.fuelUsed)
    })
    this.stack.clear()
  }

  forget(): void {
    this.recording.forgetAddresses()
  }

  instruction(frame: number, instruction: number, operands: number): number {
    if (!this.isInCall || this.failure) return LONG_SLEEP
    this.clock += this.granted
    this.granted = 1
    try {
      if (this.schedule.sleepsAt(this.clock)) this.sample(instruction)
      else this.follow(frame, instruction, operands)
    } catch (error) {
      this.failure = error
    }
    return this.granted
  }

  received(result: () => Seen): void {
    if (!this.isInCall || this.wasAsleep) return
    this.guarded(() => {
      this.moveTo(this.guest.inspector.runningFrame())
      const { running } = this.stack
      if (running?.code.roleAt(running.instruction) === 'tail-call') this.returns(running, result)
    })
  }

  private guarded(work: () => void): void {
    try {
      if (!this.failure) work()
    } catch (error) {
      this.failure = error
    }
  }

  /** Each time it wakes for two instructions, to see what the first costs. That one stands for the whole sleep. */
  private sample(instruction: number): void {
    const { clock, guest } = this
    this.profile.settle(guest.fuelUsed)
    this.stack.clear()
    this.wasAsleep = true
    this.isStepOpen = false
    if (this.nextSleep > 0) {
      this.granted = Math.min(this.nextSleep, this.schedule.recordsFrom - clock)
      this.nextSleep = 0
    } else {
      const variation = (Math.imul(clock, SCRAMBLER) >>> 8) % SLEEP.variation
      this.nextSleep = SLEEP.least + Math.floor(clock * SLEEP.partOfRun) + variation
      const place = runningPlace(guest.inspector, instruction)
      if (place) {
        this.profile.beginSample(place, this.nextSleep + 1)
        this.lastOwn = clock
      }
    }
    this.skipped += this.granted / this.instructionsPerStep
  }

  private moveTo(frame: number, operands?: number): void {
    const unwound = this.stack.moveTo(frame)
    if (!unwound?.line) return
    const isCaughtInSight = operands !== undefined && this.stack.running !== undefined
    this.step('throw', unwound, isCaughtInSight ? this.guest.inspector.thrown(operands) : undefined)
    // A handler begins a line of its own.
    if (unwound.caller) unwound.caller.hasWaited = false
  }

  private follow(frame: number, instruction: number, operands: number): void {
    this.followed.instructions++
    this.moveTo(frame, operands)
    const { running, innermost } = this.stack
    const hasWoken = this.wasAsleep
    this.wasAsleep = false
    if (innermost) this.lastOwn = this.clock
    if (running) this.advance(running, instruction, operands)
    // The line may not end before the run does, as when it waits for the library.
    else if (innermost?.line && (hasWoken || this.clock === this.schedule.recordsFrom)) this.step('resume', innermost)
  }

  private advance(activation: Activation, instruction: number, operands: number): void {
    const { code } = activation
    const role = code.roleAt(instruction)
    const line = code.lineAt(instruction)
    const before = activation.instruction
    activation.instruction = instruction
    if (role === 'pause') return this.stack.pop()
    if (role === 'return') {
      // A program ends on the last line that ran. QuickJS would name the one past the end of the file.
      if (!code.isTopLevel) activation.line = line || activation.line
      return this.returns(activation, () => this.guest.inspector.resultOf(instruction, operands))
    }
    if (activation.hasWaited && activation.line) this.step('resume', activation)
    if (!line) return

    // A jump back begins a step if the line is a whole loop, or if no line has been begun since the last such jump.
    const isBack = instruction < before || (instruction === before && role === 'quiet')
    const staysInStep = isBack && instruction >= activation.stepStart && code.lineAt(before) === line
    const isWholeLoop = staysInStep && LOOP.test(code.sourceLines[line - 1])
    if ((line !== activation.line && role !== 'quiet') || isWholeLoop || (isBack && activation.hasJumpedBack)) {
      activation.hasJumpedBack = isBack && line === activation.line && !isWholeLoop
      activation.line = line
      activation.stepStart = instruction
      this.step('line', activation)
    } else if (isBack) activation.hasJumpedBack = true
  }

  private returns(activation: Activation, result: () => Seen): void {
    if (activation.line) this.step('return', activation, result)
    this.stack.pop()
  }

  private step(kind: TraceStep['kind'], activation: Activation, value?: Seen | (() => Seen)): void {
    const { clock, profile, recording, schedule } = this
    activation.hasWaited = false
    if (activation.caller) activation.caller.hasWaited = true
    profile.settle(this.guest.fuelUsed)
    if (kind === 'line' || kind === 'resume') profile.begin(activation.code.file, activation.line, kind === 'line')
    this.followed.steps++

    const isRecorded = clock >= schedule.recordsFrom
    if (isRecorded || this.isStepOpen) this.showUnflushed()
    this.isStepOpen = isRecorded
    if (!isRecorded) return void this.skipped++
    const step = recording.add(kind, activation, typeof value === 'function' ? value() : value)
    // Until the trace is put together, a step knows the replay's by their numbers in the whole run.
    step.replayStep = this.latestReplayStep
    if (this.skipped > 0) step.skipped = Math.ceil(this.skipped)
    this.skipped = 0
    this.times.push({ clock, restarts: this.restarts })
    schedule.recorded(clock, recording.steps.length, recording.work)
  }

  /** The submission's prints, as an `Output`. */
  write(text: string): void {
    if (this.isInCall && this.isStepOpen) this.recording.print(text)
  }

  /** What has been shown while it lay in a buffer is not shown again when it is flushed. */
  written(text: string): void {
    const { flushed } = this
    this.write(text.slice(Math.max(0, flushed.shown - flushed.written)))
    flushed.written += text.length
    flushed.shown = Math.max(flushed.shown, flushed.written)
  }

  private showUnflushed(): void {
    const { flushed } = this
    const text = this.guest.inspector.unflushed?.() ?? ''
    if (this.isStepOpen) this.recording.print(text.slice(flushed.shown - flushed.written))
    flushed.shown = Math.max(flushed.shown, flushed.written + text.length)
  }

  replayed(index: number, kind: Step['kind']): void {
    this.latestReplayStep = index
    if (index < MAX_TIMED_STEPS) this.replayTimes.push(this.now, this.lastOwn)
    const step = this.recording.steps.at(-1)
    // A class's call is put into the replay only when it first uses a capability.
    const isCaused = this.isInCall ? kind !== 'call' : kind !== 'note'
    if (!step || !this.isStepOpen || !isCaused || this.times.at(-1)!.restarts !== this.restarts) return
    step.causes ??= []
    if (step.causes.length >= MAX_CAUSES) step.causes.shift()
    step.causes.push(index)
    this.isStepOpen = this.isInCall
  }

  restarted(): void {
    this.restarts++
    this.replayTimes = []
    this.latestReplayStep = undefined
  }
}
