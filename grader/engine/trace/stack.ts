import type { Code, Inspector } from '../../sandbox/inspector'

/** A call of the submission's code or of a provided file's, while it is under way. */
export interface Activation {
  frame: number
  code: Code
  caller: Activation | undefined
  depth: number
  /** The instruction that it began last. */
  instruction: number
  /** The line of its latest step, and the instruction that began that. */
  line: number
  stepStart: number
  /** Whether it has jumped back since. */
  hasJumpedBack: boolean
  /** Whether a call that it made has had steps since. */
  hasWaited: boolean
}

interface Entry {
  frame: number
  callerFrame: number
  code: Code | undefined
  /** Its own, or else the nearest below it. */
  activation: Activation | undefined
}

/** More than any guest has room for. */
const MAX_FRAMES = 1_000_000

/** A copy of the guest's stack. No probe tells of calls, so it is brought up to date whenever another frame runs. */
export class Stack {
  private entries: Entry[] = []
  private readonly positions = new Map<number, number>()

  constructor(private readonly inspector: Inspector) {}

  /** The innermost, even while the library or a driver runs above it. */
  get innermost(): Activation | undefined {
    return this.entries.at(-1)?.activation
  }

  /** Undefined while the library or a driver runs. */
  get running(): Activation | undefined {
    const top = this.entries.at(-1)
    return top?.code && top.activation
  }

  /** Makes this frame the top. Returns the innermost activation that is gone without having returned, if any. */
  moveTo(frame: number): Activation | undefined {
    const { inspector, entries } = this
    const top = entries[entries.length - 1]
    if (top?.frame === frame && top.code === inspector.codeOf(frame)) return undefined

    const unknown: number[] = []
    let known = -1
    for (let next = frame; next && (known = this.positionOf(next)) < 0; next = inspector.callerOf(next)) {
      if (unknown.push(next) > MAX_FRAMES) throw new Error('The frames of the guest form a cycle')
    }
    const before = this.innermost
    while (entries.length > known + 1) this.pop()
    const unwound = this.innermost === before ? undefined : before
    for (const next of unknown.reverse()) this.push(next, next === frame)
    return unwound
  }

  pop(): void {
    this.positions.delete(this.entries.pop()!.frame)
  }

  clear(): void {
    if (this.entries.length === 0) return
    this.entries = []
    this.positions.clear()
  }

  /** An address alone is not enough, since the next call takes the place of one that has ended. */
  private positionOf(frame: number): number {
    const position = this.positions.get(frame)
    if (position === undefined) return -1
    const { code, callerFrame } = this.entries[position]
    return code === this.inspector.codeOf(frame) && callerFrame === this.inspector.callerOf(frame) ? position : -1
  }

  private push(frame: number, isRunning: boolean): void {
    const { inspector } = this
    const code = inspector.codeOf(frame)
    const caller = this.innermost
    const instruction = isRunning ? 0 : inspector.waitingAt(frame)
    const activation = code && {
      frame,
      code,
      caller,
      depth: caller ? caller.depth + 1 : 0,
      instruction,
      line: code.lineAt(instruction),
      stepStart: instruction,
      hasJumpedBack: false,
      hasWaited: false,
    }
    this.positions.set(frame, this.entries.length)
    this.entries.push({ frame, callerFrame: inspector.callerOf(frame), code, activation: activation ?? caller })
  }
}
