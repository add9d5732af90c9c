import { posix } from 'node:path'
import { imageExtensions, imageType } from '../../grader/attachment'
import { MAX_FILE_MIB, MAX_TOTAL_MIB } from '../../grader/packs/attachments'
import { isIgnored, readEntries } from '../../grader/packs/read-folder'
import type { PackageFolder } from './package-folder'

/** The pictures and downloads that come along. Each method gives the link to a file, unless that is left out. */
export class Attachments {
  /** By path in the exercise's folder. */
  readonly files: Record<string, Buffer> = {}
  private readonly links = new Map<string, string>()
  private bytesLeft: number

  constructor(
    private readonly folder: PackageFolder,
    bytesInPack: number,
  ) {
    this.bytesLeft = MAX_TOTAL_MIB * 2 ** 20 - bytesInPack
  }

  /** LaTeX lets a statement leave out the extension, and a PDF often has a twin that a page can show. */
  picture(statement: string, name: string): string | undefined {
    const path = posix.join(posix.dirname(statement), name.trim())
    const twins = imageExtensions.map((extension) => `${path.replace(/\.(pdf|eps)$/, '')}.${extension}`)
    const found = [path, ...twins].find((candidate) => imageType(candidate) && this.folder.has(candidate))
    // Whatever a statement links to is public, so it must not reach for the illustration of a secret case.
    return found?.startsWith(`${posix.dirname(statement)}/`) ? this.copy(found, 'pictures') : undefined
  }

  download(path: string): string | undefined {
    if (!this.folder.isFolder(path)) return this.copy(path, 'attachments')
    this.folder.omit(path, 'a folder cannot be downloaded; put it in a zip archive')
  }

  private copy(path: string, into: string): string | undefined {
    if (this.links.has(path)) return this.links.get(path)
    const size = this.folder.size(path)
    if (size > Math.min(this.bytesLeft, MAX_FILE_MIB * 2 ** 20)) {
      this.folder.omit(path, `a pack takes files of ${MAX_FILE_MIB} MiB, and ${MAX_TOTAL_MIB} MiB of them in all`)
      return undefined
    }
    let name = posix.basename(path).replace(/[^\w.-]+/g, '-')
    while (`${into}/${name}` in this.files) name = `another-${name}`
    const bytes = this.folder.bytes(path)
    if (isIgnored(name) || readEntries([{ path: name, size, read: () => bytes }]).problems.length > 0) {
      this.folder.omit(path, 'a pack cannot hold this file as it is; put it in a zip archive')
      return undefined
    }
    this.bytesLeft -= size
    this.files[`${into}/${name}`] = bytes
    this.links.set(path, `${into}/${name}`)
    return `${into}/${name}`
  }
}
