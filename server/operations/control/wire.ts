import type { Socket } from 'node:net'

/** Each side of a connection sends one JSON value, and then closes its half. */
export interface CommandRequest {
  name: string
  input: unknown
}

export type CommandAnswer = { result: unknown } | { error: string }

/** Null when the other side left without sending a whole value. */
export function receive<T>(socket: Socket): Promise<T | null> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = []
    socket.on('data', (chunk: Buffer) => chunks.push(chunk))
    socket.on('error', () => resolve(null))
    socket.on('close', () => resolve(null))
    socket.on('end', () => {
      try {
        resolve(JSON.parse(Buffer.concat(chunks).toString()))
      } catch {
        resolve(null)
      }
    })
  })
}
