import type { PackBundle } from '../../../grader/pack'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { loadBundle } from './pack-versions'

export interface Attachment {
  /** In the pack. */
  path: string
  bytes: Buffer
}

/** The files that those texts link to whose paths `isReadable` accepts. */
export function attachedPaths({ attachments = {} }: PackBundle, isReadable: (text: string) => boolean): string[] {
  return [...new Set(Object.entries(attachments).flatMap(([text, paths]) => (isReadable(text) ? paths : [])))]
}

/** The one way in which a file leaves a bundle: a text that the caller may read must link to it. */
export async function loadAttachment(
  ctx: Context,
  packVersionId: string,
  path: string,
  isReadable: (text: string) => boolean,
): Promise<Attachment> {
  const bundle = await loadBundle(ctx, packVersionId)
  if (!attachedPaths(bundle, isReadable).includes(path)) throw notFound('file')
  const { files, binaries = {} } = bundle
  return {
    path,
    bytes: Object.hasOwn(binaries, path) ? Buffer.from(binaries[path], 'base64') : Buffer.from(files[path]),
  }
}
