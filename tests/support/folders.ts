import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const made: string[] = []

export function removeFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true })
}

/** A temporary folder with these files, removed when the test file ends. `undefined` leaves a file out. */
export function folderWith(files: Record<string, string | Buffer | undefined> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pigeonhole-'))
  made.push(folder)
  for (const [path, content] of Object.entries(files)) {
    if (content === undefined) continue
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}
