import { writeSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { CHANNEL_FD } from '../protocol'
import { readFrame, writeFrame } from './frames'

export function residentBytes(): number {
  try {
    return process.memoryUsage.rss()
  } catch {
    // The jail has no /proc, so only the peak is known.
    return process.resourceUsage().maxRSS * 1024
  }
}

/** Ends the process when its parent hangs up. `answer` gives a frame. */
export async function answerRequests<Request>(answer: (request: Request) => Buffer, tidy?: () => void): Promise<never> {
  // A jail that is killed while it sets itself up can leave this process behind, with a request waiting. Writing nothing
  // fails if the parent has hung up. From here on, this process dies with its jail.
  writeSync(CHANNEL_FD, Buffer.alloc(0))
  for (;;) {
    writeFrame(CHANNEL_FD, answer(readFrame(CHANNEL_FD)))
    // V8 frees WebAssembly code in tasks that need a turn of the event loop.
    await setImmediate()
    tidy?.()
  }
}
