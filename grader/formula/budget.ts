import { Failure } from './failure'

/** The work of one reading or comparison. An operation on short numbers costs 100. */
const TOTAL_WORK = 50_000_000

/** Counts work rather than time, so that what is too costly is too costly on any machine. */
export class Budget {
  constructor(
    private left = TOTAL_WORK,
    private readonly whole?: Budget,
  ) {}

  get isSpent(): boolean {
    return this.left < 0
  }

  /** A smaller budget whose spending counts here too. */
  share(work: number): Budget {
    return new Budget(work, this)
  }

  /** Pays in advance for multiplications or divisions of numbers of this length. */
  spend(bits: number, operations = 1): void {
    const words = Math.ceil(bits / 64)
    const work = operations * (100 + words * Math.ceil(Math.sqrt(words)))
    if (work > this.left) {
      this.left = -1
      throw new Failure('tooCostly')
    }
    this.whole?.spend(bits, operations)
    this.left -= work
  }
}
