import { withCleanup, type Cleanup } from '../../server/base/cleanup'

/** Leaves no server and no folder behind when the benchmark is stopped. */
export function interruptible<T>(work: (cleanup: Cleanup) => Promise<T>): Promise<T> {
  return withCleanup(async (cleanup) => {
    const stop = (): void => void cleanup.run().finally(() => process.exit(2))
    process.on('SIGINT', stop).on('SIGTERM', stop)
    try {
      return await work(cleanup)
    } finally {
      process.off('SIGINT', stop).off('SIGTERM', stop)
    }
  })
}
