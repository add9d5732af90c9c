/*
 * `PackVersion.descriptionJson` has two formats. The current one is a `StoredContents` with `format: 2` as its first
 * field. Release 0.1.0 stored a `PackDescription`, with its starter code and without the signatures.
 */
import type { Grader } from '../../../grader'
import type { PackBundle, PackDescription, StoredPackDescription } from '../../../grader/pack'
import type { QuestionDescription } from '../../../grader/question'
import type { Context, PackContents } from '../../base/context'

export type StoredContents = StoredPackDescription & { questions?: QuestionDescription[] }

/** How each text of the current format starts, so that a query can tell the two apart. */
export const CURRENT_FORMAT_PREFIX = '{"format":2,'

/** Waits for a grading process, so never call it in a transaction. */
export async function describeContents(grader: Grader, bundle: PackBundle): Promise<StoredContents> {
  return { ...(await grader.describe(bundle)), questions: await grader.questions.describe(bundle) }
}

export function writeDescription(description: StoredContents): string {
  return JSON.stringify({ format: 2, ...description })
}

export function readDescription(ctx: Context, json: string): PackContents {
  if (!json.startsWith(CURRENT_FORMAT_PREFIX)) return { ...(JSON.parse(json) as PackDescription), questions: [] }
  const { format, questions = [], ...description } = JSON.parse(json) as StoredContents & { format: 2 }
  return { ...ctx.grader.withStarterCode(description), questions }
}
