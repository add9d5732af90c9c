// A token names what a preview showed, so that a confirmation saves nothing else.
import { createHash } from 'node:crypto'
import { groupAlike } from './alike'
import type { StudentEffect } from './compare'

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url')
}

/** Names every score that the preview lists. */
export function exactToken(effects: StudentEffect[], notes: unknown[]): string {
  return digest([groupAlike(effects), notes])
}

/**
 * Names only the kinds of effect: on which assignment scores rise or fall, out of what, and what is hidden. In a rush of
 * submissions the scores differ at every try, so a preview that has gone stale once is confirmed with this.
 */
export function outlineToken(effects: StudentEffect[], notes: unknown[]): string {
  const kinds = effects.flatMap(({ course, assignments }) =>
    assignments.map(({ slug, before, after, hidden }) => {
      const direction = Math.sign((after?.points ?? 0) - (before?.points ?? 0))
      return JSON.stringify([course.id, slug, direction, before?.maxPoints, after?.maxPoints, hidden])
    }),
  )
  return digest(['outline', [...new Set(kinds)].sort(), notes])
}
