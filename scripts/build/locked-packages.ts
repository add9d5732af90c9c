import { readFileSync } from 'node:fs'

interface Locked {
  version: string
  integrity?: string
  dependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

/** The lock file's entries for these packages and all that they depend on, at whatever depth each is installed. */
export function lockedPackages(names: string[], lockFile = 'package-lock.json'): string[] {
  const locked = Object.entries<Locked>(JSON.parse(readFileSync(lockFile, 'utf8')).packages)
  const found: string[] = []
  const wanted = new Set(names)
  for (const name of wanted) {
    const copies = locked.filter(([folder]) => `/${folder}`.endsWith(`/node_modules/${name}`))
    if (copies.length === 0 && names.includes(name)) throw new Error(`${lockFile} has no package "${name}".`)
    for (const [folder, { version, integrity, dependencies, peerDependencies }] of copies) {
      found.push(`${folder} ${version} ${integrity}`)
      for (const other of Object.keys({ ...dependencies, ...peerDependencies })) wanted.add(other)
    }
  }
  return found.sort()
}
