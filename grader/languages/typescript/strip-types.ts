import { Script } from 'node:vm'
import { type Options, transform } from 'sucrase'
import { guestFault } from '../../sandbox/messages'
import { syntaxFault } from '../../sandbox/source'

/** Thousands of times what an honest source needs. */
const TIMEOUT_MS = 4000
const TIMED_JOB = Symbol.for('pigeonhole.timedJob')
const runTimedJob = new Script(`globalThis[Symbol.for('pigeonhole.timedJob')]()`)

/**
 * Sucrase backtracks, and some nestings take it exponential time, which must not look like a stuck platform. `vm` is
 * used for its timer alone: the script above is all that it ever compiles.
 */
function withTimeout<T>(job: () => T): T {
  const before = process.cpuUsage()
  Reflect.set(globalThis, TIMED_JOB, job)
  try {
    for (;;) {
      try {
        return runTimedJob.runInThisContext({ timeout: TIMEOUT_MS, displayErrors: false })
      } catch (error) {
        // Time that a busy or suspended machine kept from this process is not the source's doing.
        if (!isTimeout(error) || process.cpuUsage(before).user / 1000 > TIMEOUT_MS / 2) throw error
      }
    }
  } finally {
    Reflect.set(globalThis, TIMED_JOB, undefined)
  }
}

const isTimeout = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'

/** Turns TypeScript into JavaScript with the same line numbers. */
export function stripTypes(source: string, imports: 'keep' | 'drop-unused' | 'require'): string {
  const options: Options = {
    transforms: imports === 'require' ? ['typescript', 'imports'] : ['typescript'],
    keepUnusedImports: imports === 'keep',
    disableESTransforms: true,
  }
  try {
    return withTimeout(() => transform(source, options).code)
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } }
    if (error instanceof RangeError || isTimeout(error)) {
      throw guestFault('compile-error', 'guest.too-nested')
    }
    throw syntaxFault(source, message.replace(/ \(\d+:\d+\)$/, ''), loc?.line, loc?.column)
  }
}
