import { rmSync } from 'node:fs'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Removes `path` when the work ends, also by a signal. For commands: it does not let a server drain. */
export async function withTemporary<T>(path: string, work: () => Promise<T>): Promise<T> {
  const remove = (): void => rmSync(path, { recursive: true, force: true, maxRetries: 3 })
  const stop = (): never => process.exit(2)
  process.on('exit', remove)
  for (const signal of SIGNALS) process.on(signal, stop)
  try {
    return await work()
  } finally {
    remove()
    process.off('exit', remove)
    for (const signal of SIGNALS) process.off(signal, stop)
  }
}
