import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { PackBundle } from '../pack'
import { compileCheckers } from './compile'
import { exerciseFolders, layoutProblems } from './layout'
import { readManifest, type Manifest } from './manifest'
import { PackError } from './pack-error'
import { readFolder } from './read-folder'

/**
 * Reads and compiles the pack in a folder, without running any of it. Throws a `PackError`.
 * With `only`, the bundle is a pack of that one exercise, whatever state its siblings are in.
 */
export async function bundlePack(folder: string, { only }: { only?: string } = {}): Promise<PackBundle> {
  if (!existsSync(join(folder, 'pack.json'))) throw new PackError(['pack.json: is missing, so this is not a pack'])
  const { files, problems: unreadable } = readFolder(folder)
  const concerns = (path: string): boolean => !only || !path.includes('/') || path.startsWith(`${only}/`)
  const problems = unreadable.filter(({ path }) => concerns(path)).map(({ path, problem }) => `${path}: ${problem}`)
  if (problems.length > 0) throw new PackError(problems)

  const manifest = readManifest(files)
  for (const id of only ? [only] : exerciseFolders(files)) {
    if (!manifest.exercises.includes(id)) problems.push(`pack.json: exercises: the folder "${id}" is not listed`)
  }
  if (only) manifest.exercises = [only]
  problems.push(...layoutProblems(manifest, files))
  if (problems.length > 0) throw new PackError(problems)
  return bundleFiles(manifest, only ? { ...files, 'pack.json': JSON.stringify(manifest) } : files)
}

export async function bundleFiles(manifest: Manifest, files: Record<string, string>): Promise<PackBundle> {
  const version = createHash('sha256').update(JSON.stringify(files)).digest('hex')
  return { format: 1, id: manifest.id, version, code: await compileCheckers(manifest.exercises, files), files }
}
