import fs from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { unzipSync } from 'fflate'
import { packageRoot } from '../../../../grader/package-root'
import { makePrivateFolder, syncPath } from '../data-folder'

/** A disk takes hardly longer for many syncs at once than for one. */
const FILES_AT_ONCE = 32

async function writeSynced(path: string, content: Uint8Array): Promise<void> {
  const file = await fs.open(path, 'wx', 0o600)
  try {
    await file.writeFile(content)
    await file.sync()
  } finally {
    await file.close()
  }
}

async function unpackInto(folder: string): Promise<void> {
  const packed = await fs.readFile(join(packageRoot(), 'dist', 'empty-database.zip.br'))
  const entries = Object.entries(unzipSync(brotliDecompressSync(packed)))
  const folders = [folder, ...entries.filter(([name]) => name.endsWith('/')).map(([name]) => join(folder, name))]
  const files = entries.filter(([name]) => !name.endsWith('/'))
  folders.forEach(makePrivateFolder)
  while (files.length > 0) {
    const writing = files.splice(0, FILES_AT_ONCE).map(([name, content]) => writeSynced(join(folder, name), content))
    for (const result of await Promise.allSettled(writing)) if (result.status === 'rejected') throw result.reason
  }
  folders.forEach(syncPath)
}

/**
 * Makes a new database from the empty one that the build has packed. It lies under another name until it is whole, so
 * that an interrupted first start leaves nothing that cannot be opened.
 */
export async function initialize(folder: string): Promise<void> {
  const unfinished = `${folder}.unfinished`
  await fs.rm(unfinished, { recursive: true, force: true })
  try {
    await unpackInto(unfinished)
    await fs.rename(unfinished, folder)
  } finally {
    await fs.rm(unfinished, { recursive: true, force: true })
  }
  syncPath(dirname(folder))
}
