/**
 * A grading process. It reads a request, works on the main thread until it has the reply, and waits for the next.
 * It ends with its parent: when idle it sees the channel close, and when busy it has a watchdog of its own.
 */
import { createContext, Script } from 'node:vm'
import { frame, type Request } from '../protocol'
import type { Reply } from '../replies'
import { answerRequests, residentBytes } from './channel'
import { explain, registerPack } from './packs'
import { memoryNeededBy, perform } from './perform'
import { isValidatorProcess, serveValidations } from './validator-process'

// `vm` is no wall here. Its timeout is the one way to interrupt this thread without a Worker.
const timed = createContext({ work: undefined })
const startWork = new Script('work()')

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

await answerRequests(answer)
