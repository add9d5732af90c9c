import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { decodeText } from '../text-file'

const MAX_PACK_MIB = 64
const MUST_BE_TEXT = /\.(ts|js|py|json|md|txt|in|ans)$/
/** They serve the author's editor, and must not change the pack's version. */
const TOOLING = new Set(['node_modules', '__pycache__', 'tsconfig.json', 'package.json', 'package-lock.json'])

export interface FolderContent {
  /** Sorted by path, with `/` and LF whatever the system, so that a pack has one version everywhere. */
  files: Record<string, string>
  problems: { path: string; problem: string }[]
}

/** Reads a pack's text files. Hidden files and binary ones, such as a PDF of notes, are no part of the pack. */
export function readFolder(root: string): FolderContent {
  const files: [string, string][] = []
  const problems: FolderContent['problems'] = []
  let bytesLeft = MAX_PACK_MIB * 2 ** 20

  function readFile(path: string): void {
    const { size } = statSync(join(root, path))
    if (size > bytesLeft) {
      problems.push({ path, problem: `takes the pack over its limit of ${MAX_PACK_MIB} MiB` })
      return
    }
    const text = decodeText(readFileSync(join(root, path)))
    if (text !== undefined && !text.includes('\0')) {
      bytesLeft -= size
      files.push([path.normalize(), text.replace(/\r\n?/g, '\n')])
    } else if (MUST_BE_TEXT.test(path)) problems.push({ path, problem: 'is not UTF-8 text; save it as UTF-8' })
  }

  function walk(prefix: string): void {
    for (const entry of readdirSync(join(root, prefix), { withFileTypes: true })) {
      if (entry.name.startsWith('.') || entry.name.endsWith('~') || TOOLING.has(entry.name)) continue
      const path = prefix + entry.name
      if (entry.isDirectory()) walk(`${path}/`)
      else if (entry.isFile()) readFile(path)
      else problems.push({ path, problem: 'is a link or a special file; a pack holds plain files only' })
    }
  }

  walk('')
  return { files: Object.fromEntries(files.sort(([a], [b]) => (a < b ? -1 : 1))), problems }
}
