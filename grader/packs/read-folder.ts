import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { decodeText } from '../text-file'

export const MAX_PACK_MIB = 64
const MUST_BE_TEXT = /\.(ts|js|py|json|md|txt|in|ans)$/
/** They serve the author's editor, and must not change the pack's version. */
const TOOLING = new Set([
  'node_modules',
  '__pycache__',
  '__MACOSX',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
])

/** A file of a folder or of an archive. Without `read` it is a link or a special file. */
export interface PackEntry {
  /** With `/` whatever the system. */
  path: string
  size: number
  read?: () => Uint8Array
}

/** Files whose bytes must stay as they are, by path. Only those that a text links to are read, and join the pack. */
export type Binaries = Record<string, () => Uint8Array>

export interface FolderContent {
  /** Sorted by path, with `/` and LF whatever the system, so that a pack has one version everywhere. */
  files: Record<string, string>
  binaries: Binaries
  problems: { path: string; problem: string }[]
}

/** Whether a file or a folder of this name is no part of a pack. */
export function isIgnored(name: string): boolean {
  return name.startsWith('.') || name.endsWith('~') || TOOLING.has(name)
}

export function listFolder(root: string, prefix = ''): PackEntry[] {
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name
    if (isIgnored(entry.name)) return []
    if (entry.isDirectory()) return listFolder(root, `${path}/`)
    if (!entry.isFile()) return { path, size: 0 }
    return { path, size: statSync(join(root, path)).size, read: () => readFileSync(join(root, path)) }
  })
}

export function readEntries(entries: PackEntry[]): FolderContent {
  const files: [string, string][] = []
  const binaries: [string, () => Uint8Array][] = []
  const problems: FolderContent['problems'] = []
  let bytesLeft = MAX_PACK_MIB * 2 ** 20

  for (const { path, size, read } of entries) {
    if (!read) {
      problems.push({ path, problem: 'is a link or a special file; a pack holds plain files only' })
      continue
    }
    if (size > bytesLeft) {
      problems.push({ path, problem: `takes the pack over its limit of ${MAX_PACK_MIB} MiB` })
      continue
    }
    const text = decodeText(read())
    const isText = text !== undefined && !text.includes('\0')
    if (isText) {
      bytesLeft -= size
      files.push([path.normalize(), text.replace(/\r\n?/g, '\n')])
    } else if (MUST_BE_TEXT.test(path)) problems.push({ path, problem: 'is not UTF-8 text; save it as UTF-8' })
    // A PDF may happen to be text, but other line ends would break it.
    if (!isText || /\.pdf$/i.test(path)) binaries.push([path.normalize(), read])
  }
  files.sort(([a], [b]) => (a < b ? -1 : 1))
  return { files: Object.fromEntries(files), binaries: Object.fromEntries(binaries), problems }
}

export function readFolder(root: string): FolderContent {
  return readEntries(listFolder(root))
}
