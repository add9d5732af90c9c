import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { lockedPackages } from './locked-packages'

const STAMPS = 'dist/.stamps'

function filesUnder(path: string): string[] {
  if (!existsSync(path)) return []
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)))
}

/** By content, not by time, which git resets. */
export function fingerprint(paths: string[], packages?: string[]): string {
  const hash = createHash('sha256')
  if (packages) hash.update(lockedPackages(packages).join('\n'))
  for (const file of paths.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(file)).update('\0')
  return hash.digest('hex')
}

export function readStamp(step: string): string | undefined {
  return existsSync(join(STAMPS, step)) ? readFileSync(join(STAMPS, step), 'utf8') : undefined
}

export function clearStamp(step: string): void {
  rmSync(join(STAMPS, step), { force: true })
}

export function writeStamp(step: string, stamp: string): void {
  mkdirSync(STAMPS, { recursive: true })
  writeFileSync(join(STAMPS, step), stamp)
}
