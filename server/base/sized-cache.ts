/** Keeps the most recently used values whose sizes add up to the limit, and always the very latest. */
export class SizedCache<Value> {
  /** The longest unused comes first. */
  private readonly entries = new Map<string, { value: Value; size: number }>()
  private total = 0

  constructor(private readonly limit: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key)
    if (!entry) return undefined
    this.entries.delete(key)
    this.entries.set(key, entry)
    return entry.value
  }

  set(key: string, value: Value, size: number): void {
    this.delete(key)
    this.entries.set(key, { value, size })
    this.total += size
    for (const oldest of this.entries.keys()) {
      if (this.total <= this.limit || oldest === key) return
      this.delete(oldest)
    }
  }

  delete(key: string): void {
    this.total -= this.entries.get(key)?.size ?? 0
    this.entries.delete(key)
  }
}
