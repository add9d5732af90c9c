import type { Output } from '../sandbox/guest'
import { storable } from '../message'

/** Keeps the first `room` bytes of what a submission prints. */
export class Prints implements Output {
  private text = ''
  truncated = false

  constructor(private room: number) {}

  get full(): boolean {
    return this.truncated
  }

  write(text: string): void {
    if (this.truncated) return
    const safe = storable(text)
    const length = Buffer.byteLength(safe)
    this.truncated = length > this.room
    // Encoding stops before a character that the cut would go through.
    this.text += this.truncated
      ? safe.slice(0, new TextEncoder().encodeInto(safe, new Uint8Array(this.room)).read)
      : safe
    this.room = Math.max(0, this.room - length)
  }

  /** What was written since the last `take`. */
  take(): string {
    const { text } = this
    this.text = ''
    return text
  }

  forReport(): { output?: string; outputTruncated?: boolean } {
    return { ...(this.text && { output: this.text }), ...(this.truncated && { outputTruncated: true }) }
  }
}

export const silence: Output = { full: true, write: () => {} }
