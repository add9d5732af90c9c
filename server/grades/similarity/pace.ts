import { setImmediate } from 'node:timers/promises'

const SLICE_MS = 5

/** Gives a function to await often in a long loop: it lets the server answer others every few milliseconds. */
export function pacer(): () => Promise<void> {
  let since = performance.now()
  return async () => {
    if (performance.now() - since < SLICE_MS) return
    await setImmediate()
    since = performance.now()
  }
}
