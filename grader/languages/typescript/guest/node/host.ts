import type { Serve } from '../../../../sandbox/service'

/** Text to bytes and back in one of Node's encodings, or bytes to their digest. The host does it, as that is quick. */
export interface Convert {
  (operation: 'encode', text: string, encoding: string): Uint8Array
  (operation: 'decode', bytes: Uint8Array, encoding: string): string
  (operation: 'digest', bytes: Uint8Array, algorithm: string): Uint8Array
}

/** Filled in before anything uses it. */
export const host = {} as { serve: Serve; convert: Convert; log(text: string): void; isProgram: boolean }

export type Callback = (...args: unknown[]) => unknown

export const isCallback = (value: unknown): value is Callback => typeof value === 'function'

/** `traceback.ts` knows this wording. */
export function unavailable(name: string): never {
  throw new ReferenceError(`${name} is not available here`)
}
