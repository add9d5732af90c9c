import { withCleanup, type Cleanup } from '../server/base/cleanup'

/** A terminal and npm each pass on the same Ctrl-C. */
const SAME_KEYSTROKE = 1000
/** Longer than the drain of requests and gradings, and shorter than a supervisor's usual minute. */
const STOP_SECONDS = 45

/** A start or a drain may be waiting for a database that will never answer. */
function giveUp(): never {
  console.error(`error: Pigeonhole did not stop within ${STOP_SECONDS} s, and ends now. Acknowledged work is safe.`)
  process.exit(2)
}

/** Starts a service, and drains it at SIGTERM or SIGINT. A later signal ends it at once, which loses nothing. */
export async function runUntilStopped(start: (cleanup: Cleanup) => Promise<void>): Promise<never> {
  const signalled = new Promise<void>((resolve) => {
    let first: number | undefined
    const onSignal = () => {
      if (first === undefined) setTimeout(giveUp, STOP_SECONDS * 1000)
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
  }).catch((error) => {
    // The caller reports it. Whatever a failed start has left running must not keep the process alive.
    setTimeout(() => process.exit(2), 1000).unref()
    throw error
  })
  // Next leaves timers behind.
  process.exit(0)
}
