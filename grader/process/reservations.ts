/** Shares out a fixed amount, first come, first served. A request for more than all of it runs alone. */
export class Reservations {
  private taken = 0
  private readonly waiting: { amount: number; start(): void }[] = []

  constructor(private readonly capacity: number) {}

  async during<T>(amount: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.waiting.push({ amount, start })
      this.admit()
    })
    try {
      return await work()
    } finally {
      this.taken -= amount
      this.admit()
    }
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const { amount, start } = this.waiting[0]
      if (this.taken > 0 && this.taken + amount > this.capacity) return
      this.waiting.shift()
      this.taken += amount
      start()
    }
  }
}
