import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import type { Options } from 'sucrase'
import { guestsFolder } from '../../sandbox/image'
import { guestFault } from '../../sandbox/messages'
import { syntaxFault } from '../../sandbox/source'

/** In `dist/guests`. `meter-sucrase.ts` makes it. */
export const SUCRASE_FILE = 'typescript.sucrase.js'

/** Function calls and loop turns of Sucrase. Ordinary code of the largest allowed size takes under a tenth of it. */
export const MAX_STEPS = 300e6

/** Throws a `RangeError` when the steps or the stack run out. */
type MeteredTransform = (source: string, options: Options, maxSteps: number) => string

let loaded: MeteredTransform | undefined

function loadTransform(): MeteredTransform {
  const code = readFileSync(join(guestsFolder(), SUCRASE_FILE), 'utf8')
  return compileFunction(code, [], { filename: SUCRASE_FILE })()
}

/** Turns TypeScript into JavaScript with the same line numbers. */
export function stripTypes(source: string, imports: 'keep' | 'drop-unused' | 'require', maxSteps = MAX_STEPS): string {
  const transform = (loaded ??= loadTransform())
  const options: Options = {
    transforms: imports === 'require' ? ['typescript', 'imports'] : ['typescript'],
    keepUnusedImports: imports === 'keep',
    disableESTransforms: true,
  }
  // Sucrase makes an error for each guess that fails, and recording their stacks would be most of its work.
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = 0
  try {
    return transform(source, options, maxSteps)
  } catch (error) {
    if (error instanceof RangeError) throw guestFault('compile-error', 'guest.too-nested')
    const { message, loc } = error as Error & { loc?: { line: number; column: number } }
    throw syntaxFault(source, message.replace(/ \(\d+:\d+\)$/, ''), loc?.line, loc?.column)
  } finally {
    Error.stackTraceLimit = stackTraceLimit
  }
}
