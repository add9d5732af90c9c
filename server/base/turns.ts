import { AppError } from './errors'

/** Lets a few pieces of work run at once. The others wait in the order in which they came. */
export class Turns {
  private readonly waiting: (() => void)[] = []
  private running = 0

  constructor(
    private readonly atOnce: number,
    private readonly maxWaiting: number,
  ) {}

  /** Refuses with `unavailable` when the line is full. */
  async take<T>(work: () => Promise<T>): Promise<T> {
    if (this.running < this.atOnce) this.running++
    else if (this.waiting.length < this.maxWaiting) await new Promise<void>((begin) => this.waiting.push(begin))
    else throw new AppError('unavailable', 'The server is too busy. Send the request again.', { retryAfterSeconds: 5 })
    try {
      return await work()
    } finally {
      const next = this.waiting.shift()
      if (next) next()
      else this.running--
    }
  }
}
