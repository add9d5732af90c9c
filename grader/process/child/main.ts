/**
 * A grading process. It reads a request, works on the main thread until it has the reply, and waits for the next.
 * It ends with its parent: when idle it sees the channel close, and when busy it has a watchdog of its own.
 */
import { readSync, writeSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { createContext, Script } from 'node:vm'
import { CHANNEL_FD, frame, HEADER_BYTES, type Request } from '../protocol'
import type { Reply } from '../replies'
import { explain, registerPack } from './packs'
import { memoryNeededBy, perform } from './perform'
import { isValidatorProcess, serveValidations } from './validator-process'

function read(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  for (let filled = 0; filled < length;) {
    const count = readSync(CHANNEL_FD, bytes, filled, length - filled, null)
    if (count === 0) process.exit()
    filled += count
  }
  return bytes
}

function write(bytes: Buffer): void {
  for (let sent = 0; sent < bytes.length;) sent += writeSync(CHANNEL_FD, bytes, sent)
}

// `vm` is no wall here. Its timeout is the one way to interrupt this thread without a Worker.
const timed = createContext({ work: undefined })
const startWork = new Script('work()')

function residentBytes(): number {
  try {
    return process.memoryUsage.rss()
  } catch {
    // The jail has no /proc, so only the peak is known.
    return process.resourceUsage().maxRSS * 1024
  }
}

function answer({ task, version, code, files = {}, watchdogMs, memoryReserved }: Request): Buffer {
  if (code !== undefined) registerPack(version, code, files)
  try {
    timed.work = (): Reply => {
      const needsMegabytes = memoryReserved ? 0 : memoryNeededBy(version, task)
      if (needsMegabytes > 0) return { needsMegabytes }
      return { result: perform(version, task), residentBytes: residentBytes() }
    }
    return frame(startWork.runInContext(timed, { timeout: watchdogMs, displayErrors: false }))
  } catch (error) {
    const stuck = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
    const cause = stuck ? `The watchdog stopped the grading after ${watchdogMs / 1000} s` : explain(version, error)
    return frame({ error: cause } satisfies Reply)
  }
}

if (isValidatorProcess) await serveValidations()

// A promise that a checker left behind must not take down the next submission's grading.
process.on('unhandledRejection', () => {})

// A jail that is killed while it sets itself up can leave this process behind, with a request waiting. Writing nothing
// fails if the parent has hung up. From here on, this process dies with its jail.
writeSync(CHANNEL_FD, Buffer.alloc(0))

for (;;) {
  write(answer(JSON.parse(read(read(HEADER_BYTES).readUInt32LE()).toString())))
  // V8 frees WebAssembly code in tasks that need a turn of the event loop.
  await setImmediate()
}
