import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { PackBundle } from '../pack'
import { packageRoot } from '../package-root'

/** A line of `dist/packs/.index.json`, which lets one pack be found without reading them all. */
export interface BuiltInEntry {
  id: string
  version: string
  exercises: string[]
  questions?: string[]
}

export const BUILT_IN_INDEX = '.index.json'

const parsed = new Map<string, unknown>()

function readBuilt<T>(name: string): T {
  if (!parsed.has(name)) {
    const path = join(packageRoot(), 'dist', 'packs', name)
    if (!existsSync(path)) throw new Error('The built-in packs are not built. Run: npm run build')
    parsed.set(name, JSON.parse(readFileSync(path, 'utf8')))
  }
  return parsed.get(name) as T
}

export function builtInIndex(): BuiltInEntry[] {
  return readBuilt(BUILT_IN_INDEX)
}

export function builtInPack(entry: BuiltInEntry): PackBundle {
  return readBuilt(`${entry.id}.json`)
}

export function builtInPacks(): PackBundle[] {
  return builtInIndex().map(builtInPack)
}

export function isBuiltIn(pack: PackBundle): boolean {
  return builtInIndex().some(({ version }) => version === pack.version)
}
