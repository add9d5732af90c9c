import type { IncomingMessage } from 'node:http'

export interface UploadLimits {
  /** Of one body. */
  bodyBytes: number
  /** In which one body must have arrived. */
  bodyMs: number
  /** Of all the bodies that have begun to arrive and not ended. */
  totalBytes: number
  count: number
}

/**
 * Bounds the bodies that are still arriving, since anybody can begin one and never end it. When they are too many or too
 * large together, the longest silent is cut off. So stalled uploads never keep a new request out.
 */
export class Uploads {
  /** The bytes received of each. The longest silent comes first. */
  private readonly open = new Map<IncomingMessage, number>()
  private total = 0

  constructor(private readonly limits: UploadLimits) {}

  /**
   * Counts a body as it arrives. Listening for `data` would take it away from the handler. A body that is streamed has a
   * limit of its own, `streamedBytes`, and as much time as the server gives any request. It does not pile up in memory,
   * so it adds nothing to the total.
   */
  watch(request: IncomingMessage, streamedBytes?: number): void {
    if (!request.headers['transfer-encoding'] && !Number(request.headers['content-length'])) return
    const { socket } = request
    const tooSlow = streamedBytes ? undefined : setTimeout(() => socket.destroy(), this.limits.bodyMs)
    const forget = (): void => {
      clearTimeout(tooSlow)
      socket.off('close', forget)
      this.forget(request)
    }
    socket.on('close', forget)
    const push = request.push.bind(request)
    let received = 0
    request.push = (chunk: Buffer | null) => {
      received += chunk?.length ?? 0
      if (!chunk) forget()
      else if (received > (streamedBytes ?? this.limits.bodyBytes)) socket.destroy()
      else this.count(request, streamedBytes ? 0 : chunk.length)
      return !socket.destroyed && push(chunk)
    }
    this.count(request, 0)
  }

  private count(request: IncomingMessage, bytes: number): void {
    const received = this.forget(request) + bytes
    this.open.set(request, received)
    this.total += received
    for (const [silent, held] of this.open) {
      const tooMany = this.open.size > this.limits.count
      if (!tooMany && this.total <= this.limits.totalBytes) return
      if (!tooMany && held === 0) continue
      this.forget(silent)
      silent.socket.destroy()
    }
  }

  /** Returns the bytes that it had received. */
  private forget(request: IncomingMessage): number {
    const received = this.open.get(request) ?? 0
    this.open.delete(request)
    this.total -= received
    return received
  }
}
