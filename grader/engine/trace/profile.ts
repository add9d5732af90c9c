import type { Place } from '../../sandbox/guest'
import type { LineFuel } from '../../trace'

const MAX_LINES = 200

interface Account {
  line: number
  file: string | undefined
  /** While every instruction was followed. */
  times: number
  fuel: number
  /** After that. */
  sampledFuel: number
}

/** Where the fuel goes, line by line. A line pays for the built-ins and the library that it calls. */
export class Profile {
  private readonly accounts = new Map<string | undefined, Account[]>()
  private current: Account | undefined
  /** 0 unless `current` is a sample. */
  private weight = 0
  private billed = 0

  /** A call of the grader's has a bill of its own. */
  beginCall(): void {
    this.current = undefined
    this.billed = 0
  }

  /** The line that ran until now pays. */
  settle(fuelUsed: number): void {
    const fuel = Math.max(0, fuelUsed - this.billed)
    if (this.current && this.weight) this.current.sampledFuel += fuel * this.weight
    else if (this.current) this.current.fuel += fuel
    this.current = undefined
    this.billed = fuelUsed
  }

  begin(file: string | undefined, line: number, isNewTurn: boolean): void {
    this.current = this.accountOf(file, line)
    this.weight = 0
    if (isNewTurn) this.current.times++
  }

  /** What is settled next stands for so many instructions like it. */
  beginSample({ file, line }: Place, weight: number): void {
    this.current = this.accountOf(file, line)
    this.weight = weight
  }

  private accountOf(file: string | undefined, line: number): Account {
    let accounts = this.accounts.get(file)
    if (!accounts) this.accounts.set(file, (accounts = []))
    return (accounts[line] ??= { line, file, times: 0, fuel: 0, sampledFuel: 0 })
  }

  lines(): LineFuel[] {
    const accounts = [...this.accounts.values()].flat()
    const total = accounts.reduce((sum, { fuel, sampledFuel }) => sum + fuel + sampledFuel, 0) || 1
    const counted = accounts.reduce((sum, { fuel }) => sum + fuel, 0)
    const usualCost = counted / accounts.reduce((sum, { times }) => sum + times, 0) || 1
    return accounts
      .map(({ line, file, times, fuel, sampledFuel }) => ({
        line,
        ...(file && { file }),
        times: Math.max(1, times + Math.round(sampledFuel / (times > 0 && fuel > 0 ? fuel / times : usualCost))),
        share: Math.round((1e4 * (fuel + sampledFuel)) / total) / 1e4,
      }))
      .sort((a, b) => b.share - a.share || a.line - b.line)
      .slice(0, MAX_LINES)
  }
}
