import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

const PROBE_MS = 250

/** Each side of a connection sends one JSON value, and ends it with a newline or by closing its half. */
export interface CommandRequest {
  name: string
  input: unknown
}

export type CommandAnswer = { result: unknown } | { error: string }

/** Null when the other side left without sending a whole value. */
export function receive<T>(socket: Socket): Promise<T | null> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = []
    function finish(): void {
      socket.off('data', collect).off('end', finish)
      try {
        resolve(JSON.parse(Buffer.concat(chunks).toString()))
      } catch {
        resolve(null)
      }
    }
    function collect(chunk: Buffer): void {
      chunks.push(chunk)
      if (chunk.includes('\n')) finish()
    }
    socket.on('data', collect).on('end', finish)
    socket.on('error', () => resolve(null))
    socket.on('close', () => resolve(null))
  })
}

/** Resolves when the other side has gone, however it ended. It has closed its half already, so only a write can tell. */
export async function untilGone(socket: Socket): Promise<void> {
  for (; !socket.destroyed; await sleep(PROBE_MS, undefined, { ref: false })) socket.write(' ')
}
