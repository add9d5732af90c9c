// Bundles any pack. It stands here, above the grading processes, because an exercise that is a tests.py needs one.
import type { PackBundle } from '../pack'
import { bundleSource, packEntries, readSource } from '../packs/bundle'
import { isMadeOfTests } from '../packs/layout'
import type { PackEntry } from '../packs/read-folder'

interface BundleOptions {
  /** The bundle is then a pack of that one exercise, whatever state its siblings are in. */
  only?: string
  signal?: AbortSignal
}

/** Reads and compiles a pack, and runs none of it in this process. Throws a `PackError`. */
export async function bundleEntries(entries: PackEntry[], { only, signal }: BundleOptions = {}): Promise<PackBundle> {
  const source = readSource(entries, only)
  const folders = source.manifest.exercises.filter((id) => isMadeOfTests(id, source.files))
  if (folders.length === 0) return bundleSource(source)
  const { generateFiles } = await import('./generate-files')
  return bundleSource({
    ...source,
    files: { ...source.files, ...(await generateFiles(folders, source.files, signal)) },
  })
}

export async function bundlePack(folder: string, options?: BundleOptions): Promise<PackBundle> {
  return bundleEntries(packEntries(folder), options)
}
