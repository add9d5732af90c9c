/*
 * `PackVersion.descriptionJson` has two formats. The current one is a `StoredPackDescription` with `format: 2` as its
 * first field. Release 0.1.0 stored a `PackDescription`, with its starter code and without the signatures.
 */
import type { PackDescription, StoredPackDescription } from '../../../grader/pack'
import type { Context } from '../../base/context'

/** How each text of the current format starts, so that a query can tell the two apart. */
export const CURRENT_FORMAT_PREFIX = '{"format":2,'

export function writeDescription(description: StoredPackDescription): string {
  return JSON.stringify({ format: 2, ...description })
}

export function readDescription(ctx: Context, json: string): PackDescription {
  if (!json.startsWith(CURRENT_FORMAT_PREFIX)) return JSON.parse(json) as PackDescription
  const { format, ...description } = JSON.parse(json) as StoredPackDescription & { format: 2 }
  return ctx.grader.withStarterCode(description)
}
