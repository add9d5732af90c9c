import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { constants, gzip } from 'node:zlib'
import { explainDiskFailure, syncPath } from '../../base/database/data-folder'
import { MINUTE } from '../../base/time'
import type { Header, Part } from './format'
import { withTemporary } from './temporary'

const UNFINISHED = /^\.pigeonhole-[\da-f]{12}\.unfinished$/
/** A backup that runs writes to its file all the time. */
const ABANDONED_AFTER = 10 * MINUTE

/** Where the backup will lie. A link is followed, and a device or a folder is never replaced. */
export function destinationOf(file: string): string {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false })
    if (existing ? !existing.isFile() : file.endsWith('/')) throw new Error('it is not an ordinary file.')
    const path = existing ? fs.realpathSync(file) : resolve(file)
    if (!fs.existsSync(dirname(path))) throw new Error(`there is no folder ${dirname(path)}.`)
    fs.accessSync(dirname(path), fs.constants.W_OK)
    return path
  } catch (cause) {
    throw new Error(`Cannot write the backup to ${file}: ${(cause as Error).message}`, { cause })
  }
}

function compressedLine(value: object): Promise<Buffer> {
  // Files are in hexadecimal, and were compressed before. Searching them for repeats is slow, and finds none that pay.
  const holdsFiles = 'table' in value && value.table === 'FileChunk'
  const strategy = holdsFiles ? constants.Z_HUFFMAN_ONLY : constants.Z_DEFAULT_STRATEGY
  return promisify(gzip)(`${JSON.stringify(value)}\n`, { strategy, chunkSize: 2 ** 18 })
}

/** Gzip's members, one after another, read as one stream. */
async function* lines(header: Header, parts: AsyncIterable<Part>): AsyncGenerator<Buffer> {
  yield compressedLine(header)
  let end = 0
  for await (const part of parts) {
    end++
    yield compressedLine(part)
  }
  yield compressedLine({ end })
}

/** What killed backups have left. Another user's may be out of reach, which is no reason to make no backup. */
async function removeAbandoned(folder: string): Promise<void> {
  const names = await fs.promises.readdir(folder).catch(() => [])
  for (const path of names.filter((name) => UNFINISHED.test(name)).map((name) => join(folder, name))) {
    const found = fs.lstatSync(path, { throwIfNoEntry: false })
    if (found && Date.now() - found.mtimeMs > ABANDONED_AFTER) await fs.promises.rm(path).catch(() => {})
  }
}

/** The file gets its name only when it is whole and on disk, so a failure leaves the last backup as it was. */
export async function writeBackupFile(path: string, header: Header, parts: AsyncIterable<Part>): Promise<void> {
  const unfinished = join(dirname(path), `.pigeonhole-${randomBytes(6).toString('hex')}.unfinished`)
  await removeAbandoned(dirname(path))
  try {
    await withTemporary(unfinished, async () => {
      // Left to the stream, the file could be created after an early failure has already tidied up.
      const fd = fs.openSync(unfinished, 'wx', 0o600)
      await pipeline(lines(header, parts), fs.createWriteStream(unfinished, { fd }))
      syncPath(unfinished)
      fs.renameSync(unfinished, path)
    })
  } catch (cause) {
    const { message, syscall } = cause as NodeJS.ErrnoException
    const reason = syscall ? explainDiskFailure(dirname(path), message) : message
    throw new Error(`No backup was written to ${path}: ${reason}`, { cause })
  }
  syncPath(dirname(path))
}
