const REST_FACTOR = 39
const MAX_REST_MS = 20_000

/**
 * How long a live page waits after a refresh that took this long. While the server renders a large class it accepts no
 * submission, so an open page may have a fortieth of its time, and asks less often the busier the server is.
 */
export function restAfter(refreshMs: number): number {
  return Math.min(MAX_REST_MS, REST_FACTOR * refreshMs)
}
