import type { Output } from '../languages/language'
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
    const bytes = Buffer.from(storable(text))
    this.truncated = bytes.length > this.room
    // Streaming holds back a character that the cut went through.
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
    this.text += decoder.decode(bytes.subarray(0, this.room), { stream: true })
    this.room = Math.max(0, this.room - bytes.length)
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
