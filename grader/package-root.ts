import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

function isOurs(folder: string): boolean {
  const manifest = join(folder, 'package.json')
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).name === 'pigeonhole'
}

let root: string | undefined

/** The folder of Pigeonhole's own package.json, whether this code runs from source or from a bundle in `dist/`. */
export function packageRoot(): string {
  if (root) return root
  const start = dirname(fileURLToPath(import.meta.url))
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (isOurs(folder)) return (root = folder)
  }
  throw new Error(`Found no package.json of pigeonhole above ${start}`)
}
