import { hash, randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Compilation } from '../../languages/compilation'

const MAX_BYTES = 512 * 2 ** 20
/** What a small file takes on a disk. */
const BLOCK_BYTES = 4096
/** The folder is measured whenever this part of its limit has been written. */
const SWEEPS_PER_LIMIT = 16

const seal = (key: string, json: string): string => hash('sha256', key + json, 'hex')

/**
 * Compilations by the hash of all that went into them, a file each. The longest unused go first. Only the pool's own
 * process writes here. A file that is damaged, or cannot be written, only costs another compilation.
 */
export class CompilationCache {
  /** The first write sweeps, since many a process makes only one. */
  private writtenSinceSweep = Infinity

  constructor(
    private readonly folder: string,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  async get(key: string): Promise<Compilation | undefined> {
    const path = join(this.folder, key)
    const text = await readFile(path, 'utf8').catch(() => '')
    const json = text.slice(text.indexOf('\n') + 1)
    if (!text.startsWith(seal(key, json))) return undefined
    await utimes(path, new Date(), new Date()).catch(() => {})
    return JSON.parse(json)
  }

  async set(key: string, compilation: Compilation): Promise<void> {
    const json = JSON.stringify(compilation)
    const unfinished = join(this.folder, randomUUID())
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 })
      await writeFile(unfinished, `${seal(key, json)}\n${json}`)
      await rename(unfinished, join(this.folder, key))
      this.writtenSinceSweep += json.length + BLOCK_BYTES
      if (this.writtenSinceSweep > this.maxBytes / SWEEPS_PER_LIMIT) await this.sweep()
    } catch {
      await rm(unfinished, { force: true }).catch(() => {})
    }
  }

  private async sweep(): Promise<void> {
    this.writtenSinceSweep = 0
    const measure = async (name: string) => {
      const path = join(this.folder, name)
      const { size = 0, mtimeMs = 0 } = (await stat(path).catch(() => undefined)) ?? {}
      return { path, size, mtimeMs }
    }
    const files = await Promise.all((await readdir(this.folder)).map(measure))
    let kept = 0
    for (const { path, size } of files.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      kept += size + BLOCK_BYTES
      if (kept > this.maxBytes) await rm(path, { force: true })
    }
  }
}
