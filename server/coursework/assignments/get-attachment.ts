import type { Context } from '../../base/context'
import type { Actor } from '../../people/access'
import { attachedPaths, loadAttachment, type Attachment } from '../packs/attachments'
import { loadBundle } from '../packs/pack-versions'
import { findCodeItem, type ExerciseRef } from './find-assignment'

function textsOf(exercise: string, withHints: boolean): (text: string) => boolean {
  const [, folder] = exercise.split('/')
  const starts = [`${folder}/statement.`, ...(withHints ? [`${folder}/hints.`] : [])]
  return (text) => !text.includes('/') || starts.some((start) => text.startsWith(start))
}

/** A file that the exercise's statement, its hints where they are shown, or its pack's reading links to. */
export async function getAttachment(
  ctx: Context,
  actor: Actor,
  { path, ...ref }: ExerciseRef & { path: string },
): Promise<Attachment> {
  const { item, assignment } = await findCodeItem(ctx, actor, ref)
  return loadAttachment(ctx, item.packVersionId, path, textsOf(item.exercise, assignment.showHints))
}

/** The paths of the files that the statement and the reading link to. */
export async function listAttachments(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<string[]> {
  const { item } = await findCodeItem(ctx, actor, ref)
  return attachedPaths(await loadBundle(ctx, item.packVersionId), textsOf(item.exercise, false))
}
