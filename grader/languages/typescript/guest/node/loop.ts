/** Node's event loop, on a clock that jumps to the next timer when there is nothing else to do. */
import type { Callback } from './host'
import { receive } from './input'

type Task = () => unknown

/** So that a program that spins on immediates sees its timers fire. */
const MS_PER_IMMEDIATE = 0.001

class Queue {
  private tasks: Task[] = []
  private next = 0

  push(task: Task): void {
    this.tasks.push(task)
  }

  runOne(): boolean {
    if (this.next === this.tasks.length) return false
    const task = this.tasks[this.next++]
    if (this.next === this.tasks.length) this.tasks.length = this.next = 0
    task()
    return true
  }
}

const ticks = new Queue()
const immediates = new Queue()
/** Input that is ready, and finished operations on files. */
export const io = new Queue()
/** The next to fire is last. */
const timers: Timer[] = []
/** Readers that have found the pipe empty. */
const waiting: { isWanted(): boolean; run: Task }[] = []
let now = 0
let lastId = 0

class Timer {
  readonly id = ++lastId
  due = 0
  isCancelled = false
  private keepsAlive = true

  constructor(
    readonly run: Task,
    private readonly delay = 0,
    readonly repeats = false,
  ) {}

  refresh(): this {
    this.due = now + (this.delay >= 1 ? this.delay : 1)
    let at = timers.length
    while (at > 0 && timers[at - 1].due <= this.due) at--
    timers.splice(at, 0, this)
    return this
  }

  ref = () => ((this.keepsAlive = true), this)
  unref = () => ((this.keepsAlive = false), this)
  hasRef = () => this.keepsAlive && !this.isCancelled;
  [Symbol.toPrimitive] = () => this.id
}

function cancel(handle: unknown): void {
  const timer = handle instanceof Timer ? handle : timers.find(({ id }) => id === Number(handle))
  if (timer) timer.isCancelled = true
}

function fireTimer(): boolean {
  const timer = timers.pop()!
  now = Math.max(now, timer.due)
  if (!timer.isCancelled) timer.run()
  if (timer.repeats && !timer.isCancelled) timer.refresh()
  return true
}

export const nextTick = (callback: Callback, ...args: unknown[]): void => ticks.push(() => callback(...args))

export const timerFunctions = {
  setTimeout: (callback: Callback, delay?: number, ...args: unknown[]) =>
    new Timer(() => callback(...args), Number(delay)).refresh(),
  setInterval: (callback: Callback, delay?: number, ...args: unknown[]) =>
    new Timer(() => callback(...args), Number(delay), true).refresh(),
  setImmediate(callback: Callback, ...args: unknown[]) {
    const timer = new Timer(() => callback(...args))
    immediates.push(() => {
      now += MS_PER_IMMEDIATE
      if (!timer.isCancelled) timer.run()
    })
    return timer
  },
  clearTimeout: cancel,
  clearInterval: cancel,
  clearImmediate: cancel,
}

/** Node takes a moment to start, so the shortest timers of the top level are due at the loop's first turn. */
export function endTopLevel(): void {
  now = 1
}

export function runTicks(): boolean {
  if (!ticks.runOne()) return false
  while (ticks.runOne());
  return true
}

const runDueTimer = (): boolean => timers.length > 0 && timers[timers.length - 1].due <= now && fireTimer()
const runLaterTimer = (): boolean => timers.some((timer) => timer.hasRef()) && fireTimer()

export function whenInputComes(isWanted: () => boolean, run: Task): void {
  waiting.push({ isWanted, run })
}

/** Comes last, since the other end may be waiting for what any other task would write. */
function waitForInput(): boolean {
  if (!waiting.some(({ isWanted }) => isWanted())) return false
  receive()
  for (const { run } of waiting.splice(0)) io.push(run)
  return true
}

/** Runs what is next, after which the host runs the promises' jobs. False when nothing is left. */
export function turn(): boolean {
  if (runTicks()) return true
  const hasRun = io.runOne() || runDueTimer() || immediates.runOne() || runLaterTimer() || waitForInput()
  runTicks()
  return hasRun
}
