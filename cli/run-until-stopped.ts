import { withCleanup, type Cleanup } from '../server/base/cleanup'

/** A terminal and npm each pass on the same Ctrl-C. */
const SAME_KEYSTROKE = 1000

/** Starts a service, and drains it at SIGTERM or SIGINT. A later signal ends it at once, which loses nothing. */
export async function runUntilStopped(start: (cleanup: Cleanup) => Promise<void>): Promise<never> {
  const signalled = new Promise<void>((resolve) => {
    let first: number | undefined
    const onSignal = () => {
      first ??= performance.now()
      if (performance.now() - first > SAME_KEYSTROKE) process.exit(2)
      resolve()
    }
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal)
  })
  await withCleanup(async (cleanup) => {
    await start(cleanup)
    await signalled
    console.error('Stopping: finishing the work in hand…')
  })
  // Next leaves timers behind.
  process.exit(0)
}
