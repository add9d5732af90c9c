import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import { parse } from 'yaml'
import type { z } from 'zod'
import { PackError } from '../../grader/packs/pack-error'
import { decodeText } from '../../grader/text-file'

const MAX_DEPTH = 16

/** A problem package on disk. Packages share test data through links, so those are followed, but only within it. */
export class PackageFolder {
  /** What the exercise will lack, for its author to read. */
  readonly omissions: string[] = []
  private readonly root: string

  constructor(folder: string) {
    this.root = realpathSync(folder)
  }

  omit(path: string, reason: string): void {
    this.omissions.push(`${path}: ${reason}`)
  }

  has(path: string): boolean {
    return existsSync(join(this.root, path))
  }

  isFolder(path: string): boolean {
    return this.has(path) && statSync(this.resolve(path)).isDirectory()
  }

  size(path: string): number {
    return statSync(this.resolve(path)).size
  }

  /** The paths of a folder's entries, in the order that the format prescribes. */
  list(path: string): string[] {
    const names = this.isFolder(path) ? readdirSync(this.resolve(path)) : []
    return names
      .filter((name) => !name.startsWith('.'))
      .sort()
      .map((name) => `${path}/${name}`)
  }

  /** The files in a folder and in those below it. */
  filesUnder(path: string, depth = 0): string[] {
    if (depth > MAX_DEPTH) throw new PackError([`${path}: the folders link to themselves`])
    return this.isFolder(path) ? this.list(path).flatMap((entry) => this.filesUnder(entry, depth + 1)) : [path]
  }

  bytes(path: string): Buffer {
    if (!statSync(this.resolve(path)).isFile()) throw new PackError([`${path}: is not a plain file`])
    return readFileSync(this.resolve(path))
  }

  /** Git on Windows turns LF into CRLF; the format has only LF. */
  text(path: string): string {
    const text = decodeText(this.bytes(path))
    if (text === undefined || text.includes('\0')) throw new PackError([`${path}: is not UTF-8 text; save it as UTF-8`])
    return text.replace(/\r\n?/g, '\n')
  }

  /**
   * A missing or empty file, and a key without a value, all mean the defaults. A key outside the schema is named as left
   * out unless it is `immaterial`, since a misspelt flag would change verdicts.
   */
  yaml<S extends z.ZodObject>(
    path: string,
    schema: S,
    immaterial: RegExp,
    prepare = (text: string) => text,
  ): z.output<S> {
    const text = this.has(path) ? prepare(this.text(path)) : ''
    let value: unknown
    try {
      value = parse(text, (_key, item) => item ?? undefined, { logLevel: 'error' })
    } catch (error) {
      throw new PackError([`${path}: is not YAML (${(error as Error).message.split('\n')[0].replace(/:$/, '')})`])
    }
    const parsed = schema.safeParse(value ?? {})
    if (!parsed.success) throw PackError.fromIssues(path, parsed.error.issues)
    for (const key of Object.keys(value ?? {})) {
      if (!Object.hasOwn(schema.shape, key) && !immaterial.test(key))
        this.omit(`${path}: ${key}`, 'this key has no effect here')
    }
    return parsed.data
  }

  private resolve(path: string): string {
    if (!this.has(path)) throw new PackError([`${path}: is missing`])
    const real = realpathSync(join(this.root, path))
    if (!real.startsWith(this.root + sep)) throw new PackError([`${path}: is a link that leaves the package`])
    return real
  }
}
