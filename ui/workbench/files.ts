import type { LanguageDescription } from '@/grader/pack'
import { MAX_SOURCE_BYTES } from '@/grader/report'
import type { Code } from './client'

export function extensionOf({ extension }: LanguageDescription): string {
  return `.${extension.replace('.', '')}`
}

/** Windows editors and shells save UTF-16 with a byte-order mark. Undefined for bytes that are not text. */
function decode(bytes: Uint8Array): string | undefined {
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.slice(0, 2).join()] ?? 'utf-8'
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return text.includes('\0') ? undefined : text.replace(/\r\n?/g, '\n')
  } catch {
    return undefined
  }
}

export type UploadProblem = 'wrongType' | 'tooLarge' | 'notText' | 'empty'

/** The language comes from the file's extension. */
export async function readCodeFile(file: File, languages: LanguageDescription[]): Promise<Code | UploadProblem> {
  const name = file.name.toLowerCase()
  const language = languages.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)))
  if (!language) return 'wrongType'
  if (file.size > MAX_SOURCE_BYTES) return 'tooLarge'
  const source = decode(new Uint8Array(await file.arrayBuffer()))
  if (source === undefined) return 'notText'
  return source.trim() ? { language: language.id, source } : 'empty'
}

export function downloadText(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 10_000)
}
