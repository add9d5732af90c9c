import { posix } from 'node:path'

const TAR_BLOCK = 512

/** Files in memory, by absolute path. What is written lies over a shared base, which never changes. */
export class Files {
  private readonly contents = new Map<string, Uint8Array>()
  private readonly folders = new Set(['/'])

  constructor(private readonly base?: Files) {}

  get(path: string): Uint8Array | undefined {
    return this.contents.get(path) ?? this.base?.get(path)
  }

  /** Undefined for a file of the base. */
  getOwn(path: string): Uint8Array | undefined {
    return this.contents.get(path)
  }

  isFolder(path: string): boolean {
    return this.folders.has(path) || (this.base?.isFolder(path) ?? false)
  }

  set(path: string, content: Uint8Array | string): void {
    this.contents.set(path, typeof content === 'string' ? new TextEncoder().encode(content) : content)
    for (let folder = posix.dirname(path); !this.folders.has(folder); folder = posix.dirname(folder)) {
      this.folders.add(folder)
    }
  }

  delete(path: string): boolean {
    return this.contents.delete(path)
  }

  /** Only for the compiler's own archive, which is trusted, and is used in place. */
  addArchive(folder: string, tar: Buffer): void {
    for (let at = 0; tar[at];) {
      const field = (from: number, length: number) => tar.toString('utf8', at + from, at + from + length).split('\0')[0]
      const size = parseInt(field(124, 12), 8)
      const isFolder = field(156, 1) === '5'
      const path = posix.join(folder, field(345, 155), field(0, 100))
      at += TAR_BLOCK
      if (!isFolder) this.set(path, tar.subarray(at, at + size))
      at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK
    }
  }
}
