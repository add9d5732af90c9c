import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { languageOfFile, sourceExtensions } from '../grader/packs/samples'
import { MAX_SOURCE_BYTES } from '../grader/report'
import { decodeText } from '../grader/text-file'

export interface SourceFile {
  path: string
  language: string
  source: string
}

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** Enough to be over the limit in any encoding. The grader refuses such a source, so the rest is never needed. */
const MAX_READ_BYTES = 4 * MAX_SOURCE_BYTES

function readBytes(path: string): Promise<Buffer> {
  return buffer(createReadStream(path, { end: MAX_READ_BYTES - 1 })).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read ${path}: ${reasons[error.code ?? ''] ?? error.message}`)
  })
}

// An old Windows editor's accents are nearly always in comments, where a wrong guess at the code page does no harm.
// Outside a stream, some releases of Node read this code page as Latin-1, and a curly quote would go unnamed.
function textOf(bytes: Buffer): string {
  return decodeText(bytes) ?? new TextDecoder('windows-1252').decode(bytes, { stream: true })
}

export async function readAnswersFile(path: string): Promise<string> {
  return textOf(await readBytes(path))
}

export async function readSourceFile(path: string): Promise<SourceFile> {
  const bytes = await readBytes(path)
  const language = languageOfFile(path)
  if (!language)
    throw new Error(`Cannot tell the language of ${path}: the extensions are ${sourceExtensions.join(', ')}`)
  return { path, language, source: textOf(bytes) }
}
