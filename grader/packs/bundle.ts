import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { PackBundle } from '../pack'
import { findAttachments } from './attachments'
import { compileCheckers } from './compile'
import { exerciseFolders, isQuestionFolder, layoutProblems } from './layout'
import { readManifest, type Manifest } from './manifest'
import { PackError } from './pack-error'
import { listFolder, readEntries, type Binaries, type PackEntry } from './read-folder'
import { findStrays } from './strays'

/** A pack whose files are all in their places. */
export interface PackSource {
  manifest: Manifest
  files: Record<string, string>
  binaries: Binaries
  /** The one exercise or question that it was cut down to. */
  only?: string
}

export function packEntries(folder: string): PackEntry[] {
  if (!existsSync(join(folder, 'pack.json'))) throw new PackError(['pack.json: is missing, so this is not a pack'])
  return listFolder(folder)
}

/** Throws a `PackError`. */
export function readSource(entries: PackEntry[], only?: string): PackSource {
  const { files, binaries, problems: unreadable } = readEntries(entries)
  const concerns = (path: string): boolean => !only || !path.includes('/') || path.startsWith(`${only}/`)
  const problems = unreadable.filter(({ path }) => concerns(path)).map(({ path, problem }) => `${path}: ${problem}`)
  if (problems.length > 0) throw new PackError(problems)

  const manifest = readManifest(files)
  const list = only && isQuestionFolder(only, files) ? 'questions' : 'exercises'
  for (const id of only ? [only] : exerciseFolders(files)) {
    if (!manifest[list]?.includes(id)) problems.push(`pack.json: ${list}: the folder "${id}" is not listed`)
  }
  if (only) Object.assign(manifest, { exercises: [], questions: undefined, [list]: [only] })
  problems.push(...layoutProblems(manifest, files))
  if (problems.length > 0) throw new PackError(problems)
  return { manifest, files, binaries, only }
}

export async function bundleSource({ manifest, files, binaries, only }: PackSource): Promise<PackBundle> {
  if (!only) return bundleFiles(manifest, files, binaries)
  const bundle = await bundleFiles(manifest, { ...files, 'pack.json': JSON.stringify(manifest) }, binaries)
  // A file elsewhere may serve a sibling.
  return { ...bundle, strays: bundle.strays?.filter((path) => path.startsWith(`${only}/`)) }
}

/** A pack of text alone has the version that release 0.1.0 gave it. */
function versionOf(files: Record<string, string>, binaries: Record<string, string> = {}): string {
  const hash = createHash('sha256').update(JSON.stringify(files))
  for (const [path, content] of Object.entries(binaries)) {
    if (!Object.hasOwn(files, path)) hash.update(JSON.stringify([path, content]))
  }
  return hash.digest('hex')
}

export async function bundleFiles(
  { id, exercises, questions }: Manifest,
  files: Record<string, string>,
  binaries: Binaries = {},
): Promise<PackBundle> {
  const imported = new Set<string>()
  const code = await compileCheckers(exercises, files, imported, questions)
  const attached = await findAttachments(files, binaries, imported)
  const bundle: PackBundle = { format: 1, id, version: versionOf(files, attached.binaries), code, files, ...attached }
  const strays = findStrays(bundle, Object.keys(binaries), exercises, imported, questions)
  return strays.length > 0 ? { ...bundle, strays } : bundle
}
